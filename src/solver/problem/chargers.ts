import { bisectCenter } from 'd3-array';
import type { BusType } from '../../model/bus-types';
import { range, sum, sumOf } from '../numbers';
import { CHARGERS } from '../params';
import type { DutiesByDay, Duty } from './duty';
import { siteKwhPerBatteryKwh, type Town } from './problem';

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

export const only = (town: Town, type: number, count: number): Counts =>
  town.chargerTypes.map((_, other) => (other === type ? count : 0));

export const noChargers = (town: Town): Counts => only(town, 0, 0);

export const chargersCost = (town: Town, counts: Counts): number =>
  sumOf(counts, (count, type) => count * town.chargerTypes[type].costPerDay);

/** With rule 20's opening. */
export const siteCost = (town: Town, site: number, counts: Counts): number =>
  chargersCost(town, counts) + (isOpen(counts) ? town.sites[site].openingCost : 0);

export const layoutCost = (town: Town, layout: ChargerLayout): number =>
  sumOf(layout, (counts, site) => siteCost(town, site, counts));

/** The most power that a site's connection can bring to batteries, on a step's mean. */
export const connectionKw = (town: Town, site: number): number => town.sites[site].maxKw / siteKwhPerBatteryKwh(town);

/** Where steps are as long as periods, a short burst may pass the connection's limit. */
export function burstLimitKw(town: Town, site: number): number {
  const kw = connectionKw(town, site);
  return town.stepCount === town.periodCount && kw > 0 ? Infinity : kw;
}

/** The power that the fastest bus can get from a charger type at a site. */
export const powerKw = (town: Town, site: number, type: number): number =>
  Math.min(town.chargerTypes[type].kw, burstLimitKw(town, site));

export const totalKw = (town: Town, site: number, counts: Counts): number =>
  sumOf(counts, (count, type) => count * powerKw(town, site, type));

export const fastestKw = (town: Town, site: number, counts: Counts): number =>
  Math.max(0, ...counts.map((count, type) => (count ? powerKw(town, site, type) : 0)));

/** Rule 8: a bus that takes less than a charger gives still has all of it, so each of its kWh counts for this many. */
export const slowdown = ({ maxChargeKw }: BusType, chargerKw: number): number => Math.max(1, chargerKw / maxChargeKw);

export function layersOf(counts: Counts, power: (type: number) => number): Layer[] {
  const levels = [...new Set(counts.flatMap((count, type) => (count ? [power(type)] : [])))].sort((a, b) => a - b);
  return levels.map((level, index) => ({
    kw: level - (levels[index - 1] ?? 0),
    count: sumOf(counts, (count, type) => (power(type) >= level ? count : 0)),
  }));
}

export const siteLayers = (town: Town, site: number, counts: Counts): Layer[] =>
  layersOf(counts, (type) => powerKw(town, site, type));

/** The types that may stand at a site and that no other beats in both power and price, slowest and cheapest first. */
export function undominatedTypes(town: Town, site: number, power: (type: number) => number): number[] {
  const cost = (type: number) => town.chargerTypes[type].costPerDay;
  const kept: number[] = [];
  for (const type of town.sites[site].chargerTypes.toSorted((a, b) => power(b) - power(a) || cost(a) - cost(b)))
    if (!kept.length || cost(type) < cost(kept[0])) kept.unshift(type);
  return kept;
}

/** None where the chargers are pinned, or where no bus could use one. */
export function usefulTypes(town: Town, site: number): number[] {
  const { pinnedChargers, maxKw } = town.sites[site];
  if (pinnedChargers || maxKw === 0 || town.busTypes.every(({ isFuel }) => isFuel)) return [];
  return undominatedTypes(town, site, (type) => powerKw(town, site, type));
}

/** The useful types; of a long list only a few, from the slowest to the fastest in like ratios of power. */
export function spreadTypes(town: Town, site: number): number[] {
  const types = usefulTypes(town, site);
  if (types.length <= CHARGERS.typesTried) return types;
  const kw = types.map((type) => powerKw(town, site, type));
  const rungKw = (rung: number) =>
    Math.fround(kw[0] * (kw[kw.length - 1] / kw[0]) ** (rung / (CHARGERS.typesTried - 1)));
  return [...new Set(range(CHARGERS.typesTried).map((rung) => types[bisectCenter(kw, rungKw(rung))]))];
}

/** One charger of the fastest type at every site that is not pinned. */
export const generousLayout = (town: Town): ChargerLayout =>
  town.sites.map(({ pinnedChargers }, site) => pinnedChargers ?? only(town, usefulTypes(town, site).at(-1) ?? -1, 1));

/** Rule 19: the battery buses that one depot charger may serve. */
export const busesPerCharger = ({ busCase }: Town): number => busCase.rules.busesPerDepotCharger ?? Infinity;

export const busesServed = (town: Town, counts: Counts): number =>
  Math.floor(sum(counts) * busesPerCharger(town) + 1e-9);

/** Rule 19, by site: the fewest chargers that the battery buses based there need, on any of these days. */
export function requiredChargers(town: Town, days: DutiesByDay): number[] {
  const basedAt = (site: number) => (duties: readonly Duty[]) =>
    duties.filter(({ depot, type }) => depot === site && !town.busTypes[type].isFuel).length;
  return town.sites.map((_, site) =>
    Math.max(0, Math.ceil(Math.max(0, ...days.map(basedAt(site))) / busesPerCharger(town) - 1e-9)),
  );
}

/** Rule 19: the battery buses that a depot can take, which is limited only where its chargers are not free to choose. */
export function depotCapacity(town: Town, depot: number): number {
  if (busesPerCharger(town) === Infinity || usefulTypes(town, depot).length) return Infinity;
  return busesServed(town, town.sites[depot].pinnedChargers ?? []);
}

/** `counts` made up to `least` chargers with more of one type: by default, of the first that it has. */
export function toppedUp(counts: Counts, least: number, type = counts.findIndex((count) => count > 0)): Counts {
  const missing = least - sum(counts);
  return missing > 0 && type >= 0 ? counts.with(type, counts[type] + missing) : counts;
}

/** The layout with as many more chargers at its open depots as the duties need by rule 19. */
export const withDepotChargers = (town: Town, layout: ChargerLayout, days: DutiesByDay): ChargerLayout =>
  requiredChargers(town, days).map((least, site) => toppedUp(layout[site], least));
