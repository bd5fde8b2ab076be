import type { BusType } from '../../model/bus-types';
import { sum, sumOf } from '../numbers';
import type { Duty } from './duty';
import { siteKwhPerBatteryKwh, type Problem } from './problem';

/** One site's chargers: a count for each charger type. */
export type Counts = readonly number[];

/** The chargers of every site. */
export type ChargerLayout = readonly Counts[];

/** Chargers to try. */
export interface Candidate {
  layout: ChargerLayout;
  /** By site: whether their number is still open, so that more of the same kind may be bought in any fraction. */
  growable: readonly boolean[];
}

/**
 * Chargers of mixed power, seen as layers: every charger gives the slowest one's power, the faster ones give the next
 * step on top, and so on. Buses can share the chargers exactly when they can share each layer.
 */
export interface Layer {
  kw: number;
  count: number;
}

export const isOpen = (counts: Counts): boolean => counts.some((count) => count > 0);
export const layoutKey = (layout: ChargerLayout): string => layout.map((counts) => counts.join()).join(' ');

export const only = (problem: Problem, type: number, count: number): Counts =>
  problem.chargerTypes.map((_, other) => (other === type ? count : 0));

export const noChargers = (problem: Problem): Counts => only(problem, 0, 0);

export const chargersCost = (problem: Problem, counts: Counts): number =>
  sumOf(counts, (count, type) => count * problem.chargerTypes[type].costPerDay);

/** With rule 20's opening. */
export const siteCost = (problem: Problem, site: number, counts: Counts): number =>
  chargersCost(problem, counts) + (isOpen(counts) ? problem.sites[site].openingCost : 0);

export const layoutCost = (problem: Problem, layout: ChargerLayout): number =>
  sumOf(layout, (counts, site) => siteCost(problem, site, counts));

/** The most power that a site's connection can bring to batteries, on a step's mean. */
export const connectionKw = (problem: Problem, site: number): number =>
  problem.sites[site].maxKw / siteKwhPerBatteryKwh(problem);

/** Where steps are as long as periods, a short burst may pass the connection's limit. */
export function burstLimitKw(problem: Problem, site: number): number {
  const kw = connectionKw(problem, site);
  return problem.stepCount === problem.periodCount && kw > 0 ? Infinity : kw;
}

/** The power that the fastest bus can get from a charger type at a site. */
export const powerKw = (problem: Problem, site: number, type: number): number =>
  Math.min(problem.chargerTypes[type].kw, burstLimitKw(problem, site));

export const totalKw = (problem: Problem, site: number, counts: Counts): number =>
  sumOf(counts, (count, type) => count * powerKw(problem, site, type));

export const fastestKw = (problem: Problem, site: number, counts: Counts): number =>
  Math.max(0, ...counts.map((count, type) => (count ? powerKw(problem, site, type) : 0)));

/** Rule 8: a bus that takes less than a charger gives still has all of it, so each of its kWh counts for this many. */
export const slowdown = ({ maxChargeKw }: BusType, chargerKw: number): number => Math.max(1, chargerKw / maxChargeKw);

export function layersOf(counts: Counts, power: (type: number) => number): Layer[] {
  const levels = [...new Set(counts.flatMap((count, type) => (count ? [power(type)] : [])))].sort((a, b) => a - b);
  return levels.map((level, index) => ({
    kw: level - (levels[index - 1] ?? 0),
    count: sumOf(counts, (count, type) => (power(type) >= level ? count : 0)),
  }));
}

export const siteLayers = (problem: Problem, site: number, counts: Counts): Layer[] =>
  layersOf(counts, (type) => powerKw(problem, site, type));

/** The types that may stand at a site and that no other beats in both power and price, slowest and cheapest first. */
export function undominatedTypes(problem: Problem, site: number, power: (type: number) => number): number[] {
  const cost = (type: number) => problem.chargerTypes[type].costPerDay;
  const kept: number[] = [];
  for (const type of problem.sites[site].chargerTypes.toSorted((a, b) => power(b) - power(a) || cost(a) - cost(b)))
    if (!kept.length || cost(type) < cost(kept[0])) kept.unshift(type);
  return kept;
}

/** None where the chargers are pinned, or where no bus could use one. */
export function usefulTypes(problem: Problem, site: number): number[] {
  const { pinnedChargers, maxKw } = problem.sites[site];
  if (pinnedChargers || maxKw === 0 || problem.busTypes.every(({ isFuel }) => isFuel)) return [];
  return undominatedTypes(problem, site, (type) => powerKw(problem, site, type));
}

/** One charger of the fastest type at every site that is not pinned. */
export const generousLayout = (problem: Problem): ChargerLayout =>
  problem.sites.map(
    ({ pinnedChargers }, site) => pinnedChargers ?? only(problem, usefulTypes(problem, site).at(-1) ?? -1, 1),
  );

/** Rule 19: the battery buses that one depot charger may serve. */
export const busesPerCharger = ({ busCase }: Problem): number => busCase.rules.busesPerDepotCharger ?? Infinity;

/** Rule 19, by site: the fewest chargers that the battery buses based there need. */
export function requiredChargers(problem: Problem, duties: readonly Duty[]): number[] {
  const based = problem.sites.map(() => 0);
  for (const { depot, type } of duties) if (!problem.busTypes[type].isFuel) based[depot]++;
  return based.map((buses) => Math.max(0, Math.ceil(buses / busesPerCharger(problem) - 1e-9)));
}

/** Rule 19: the battery buses that a depot can take, which is limited only where its chargers are not free to choose. */
export function depotCapacity(problem: Problem, depot: number): number {
  if (busesPerCharger(problem) === Infinity || usefulTypes(problem, depot).length) return Infinity;
  return Math.floor(sum(problem.sites[depot].pinnedChargers ?? []) * busesPerCharger(problem) + 1e-9);
}

/** `counts` made up to `least` chargers with more of one type: by default, of the first that it has. */
export function toppedUp(counts: Counts, least: number, type = counts.findIndex((count) => count > 0)): Counts {
  const missing = least - sum(counts);
  return missing > 0 && type >= 0 ? counts.with(type, counts[type] + missing) : counts;
}

/** The layout with as many more chargers at its open depots as the duties need by rule 19. */
export const withDepotChargers = (problem: Problem, layout: ChargerLayout, duties: readonly Duty[]): ChargerLayout =>
  requiredChargers(problem, duties).map((least, site) => toppedUp(layout[site], least));
