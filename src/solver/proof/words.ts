import { quote } from '../../model/input-error';
import { clockTime } from '../../model/time';
import type { GridFailure } from '../models/day-model';
import type { Problem } from '../problem/problem';
import type { Cause } from '../types';

export const kwhText = (kwh: number): string => `${kwh.toLocaleString('en', { maximumFractionDigits: 1 })} kWh`;

export const busesText = (count: number): string => `${count} ${count === 1 ? 'bus' : 'buses'}`;

export function siteText({ sites }: Problem, site: number): string {
  const { id, name } = sites[site];
  return name === id ? quote(id) : `${name} (${quote(id)})`;
}

/** For example '… node "18" is at 0.8812 pu at 18:00 in scenario "Winter", below the limit of 0.9 pu', and a cure. */
export function gridCause(
  { busCase, gridLimits }: Problem,
  opening: string,
  scenario: number,
  failure: GridFailure,
): Cause {
  const { state, limit, cure } = gridLimits.words(failure);
  const when = `at ${clockTime(failure.minute)} in scenario ${quote(busCase.scenarios[scenario].name)}`;
  return { kind: failure.kind, message: `${opening} ${state} ${when}, ${limit}. ${cure}` };
}
