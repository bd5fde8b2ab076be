import { refusalText, type Cure } from '../../model/cures';
import { quote } from '../../model/input-error';
import { clockTime } from '../../model/time';
import type { GridFailure } from '../models/day-model';
import type { Problem } from '../problem/problem';
import type { Cause } from '../types';
import { gridCures } from './cures';

export const causeOf = (kind: Cause['kind'], fact: string, cures: Cure[] = []): Cause => ({
  kind,
  fact,
  cures,
  message: refusalText({ fact, cures }, 'command'),
});

/** In a year, a cause names its day type. */
export const onDay = ({ id }: Problem, cause: Cause): Cause =>
  id === undefined ? cause : causeOf(cause.kind, `Day type ${quote(id)}: ${cause.fact}`, cause.cures);

export const kwhText = (kwh: number): string => `${kwh.toLocaleString('en', { maximumFractionDigits: 1 })} kWh`;

export const busesText = (count: number): string => `${count} ${count === 1 ? 'bus' : 'buses'}`;

export function siteText({ sites }: Problem, site: number): string {
  const { id, name } = sites[site];
  return name === id ? quote(id) : `${name} (${quote(id)})`;
}

/** Where an attempt broke a limit. How far is left out, since another attempt may come closer. */
export function gridCause(problem: Problem, scenario: number, failure: GridFailure, isProven = false): Cause {
  const day = `in scenario ${quote(problem.busCase.scenarios[scenario].name)}`;
  const miss = `In the closest attempt, ${problem.gridLimits.words(failure)} at ${clockTime(failure.minute)}`;
  const fact = isProven ? `Whatever is built, the feeder breaks a limit ${day}. ${miss}.` : `${miss} ${day}.`;
  return causeOf(failure.kind, fact, gridCures(problem, failure));
}
