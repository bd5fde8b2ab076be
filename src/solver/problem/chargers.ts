import { range, sumOf } from '../numbers';
import type { Problem } from './problem';

/** One site's chargers: a count for each charger type. */
export type Counts = readonly number[];

/** The chargers of every site. */
export type ChargerLayout = readonly Counts[];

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

export const countsCost = (problem: Problem, counts: Counts): number =>
  sumOf(counts, (count, type) => count * problem.chargerTypes[type].costPerDay);

export const layoutCost = (problem: Problem, layout: ChargerLayout): number =>
  sumOf(layout, (counts) => countsCost(problem, counts));

/** A site's limit holds for a step's mean, so where steps are as long as periods a short burst may pass it. */
export function burstLimitKw(problem: Problem, site: number): number {
  const { maxKw } = problem.sites[site];
  return problem.stepCount === problem.periodCount && maxKw > 0 ? Infinity : maxKw;
}

/** The power that one bus can get from a charger type at a site. */
export const powerKw = (problem: Problem, site: number, type: number): number =>
  Math.min(problem.chargerTypes[type].kw, burstLimitKw(problem, site));

export const totalKw = (problem: Problem, site: number, counts: Counts): number =>
  sumOf(counts, (count, type) => count * powerKw(problem, site, type));

export const fastestKw = (problem: Problem, site: number, counts: Counts): number =>
  Math.max(0, ...counts.map((count, type) => (count ? powerKw(problem, site, type) : 0)));

export function layersOf(counts: Counts, power: (type: number) => number): Layer[] {
  const levels = [...new Set(counts.flatMap((count, type) => (count ? [power(type)] : [])))].sort((a, b) => a - b);
  return levels.map((level, index) => ({
    kw: level - (levels[index - 1] ?? 0),
    count: sumOf(counts, (count, type) => (power(type) >= level ? count : 0)),
  }));
}

export const siteLayers = (problem: Problem, site: number, counts: Counts): Layer[] =>
  layersOf(counts, (type) => powerKw(problem, site, type));

/** The types that no other beats in both power and price, slowest first. */
export function undominatedTypes(problem: Problem, power = (type: number) => problem.chargerTypes[type].kw): number[] {
  const cost = (type: number) => problem.chargerTypes[type].costPerDay;
  const kept: number[] = [];
  for (const type of range(problem.chargerTypes.length).sort((a, b) => power(b) - power(a) || cost(a) - cost(b)))
    if (!kept.length || cost(type) < cost(kept[0])) kept.unshift(type);
  return kept;
}

export const usefulTypes = (problem: Problem, site: number): number[] =>
  undominatedTypes(problem, (type) => powerKw(problem, site, type));

/** One charger of the fastest type at every site that is not pinned. */
export function generousLayout(problem: Problem): ChargerLayout {
  return problem.sites.map(
    ({ pinnedChargers, maxKw }, site) =>
      pinnedChargers ?? only(problem, usefulTypes(problem, site).at(-1) ?? 0, maxKw > 0 ? 1 : 0),
  );
}

/** The sets of chargers next to `counts`: one fewer or more, another type, or one charger exchanged. */
export function nearbyCounts(problem: Problem, site: number, counts: Counts, maxLayers: number): Counts[] {
  if (problem.sites[site].pinnedChargers || problem.sites[site].maxKw === 0) return [];
  const types = usefulTypes(problem, site);
  const presentKw = totalKw(problem, site, counts);
  const fewer = counts.flatMap((count, type) => (count ? [counts.with(type, count - 1)] : []));
  const withOneMore = (base: Counts) => types.map((type) => base.with(type, base[type] + 1));
  const retyped = types.flatMap((type) => {
    const equivalent = presentKw / powerKw(problem, site, type);
    return [Math.floor(equivalent), Math.ceil(equivalent)].map((count) => only(problem, type, count));
  });
  const all = [only(problem, 0, 0), ...fewer, ...retyped, ...[counts, ...fewer].flatMap(withOneMore)];
  const distinct = new Map(all.map((other) => [other.join(), other]));
  distinct.delete(counts.join());
  return [...distinct.values()].filter((other) => siteLayers(problem, site, other).length <= maxLayers);
}
