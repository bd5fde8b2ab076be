import { quote } from '../../model/input-error';
import { clockTime } from '../../model/time';
import type { Problem } from '../problem/problem';
import type { GridFailure } from '../models/day-model';

export const kwhText = (kwh: number): string => `${kwh.toLocaleString('en', { maximumFractionDigits: 1 })} kWh`;

export const busesText = (count: number): string => `${count} ${count === 1 ? 'bus' : 'buses'}`;

export function siteText({ sites }: Problem, site: number): string {
  const { id, name } = sites[site];
  return name === id ? quote(id) : `${name} (${quote(id)})`;
}

/** 'node "18" is at 0.8812 pu at 18:00 in scenario "Winter", below the limit of 0.9 pu'. */
export function failureText(
  { busCase }: Problem,
  scenario: number,
  { node, voltage, side, minute }: GridFailure,
): string {
  const { nodes, vMin, vMax } = busCase.grid;
  const limit = side === 'low' ? `below the limit of ${vMin}` : `above the limit of ${vMax}`;
  const when = `at ${clockTime(minute)} in scenario ${quote(busCase.scenarios[scenario].name)}`;
  return `node ${quote(nodes[node].id)} is at ${voltage.toFixed(4)} pu ${when}, ${limit} pu`;
}
