import type { Master, Proposal } from '../models/master';
import { range } from '../numbers';
import {
  isOpen,
  noChargers,
  only,
  powerKw,
  siteLayers,
  toppedUp,
  spreadTypes,
  totalKw,
  usefulTypes,
  type Candidate,
  type Counts,
} from '../problem/chargers';
import type { Town } from '../problem/problem';

/** A spread of the types, and those 1, 2, 4, 8 ... places from the site's own, so that few changes reach any. */
function typesNear(town: Town, site: number, counts: Counts): number[] {
  const [types, spread] = [usefulTypes(town, site), spreadTypes(town, site)];
  const own = range(types.length).filter((at) => counts[types[at]] > 0);
  const isNear = (places: number) => (places & (places - 1)) === 0;
  return types.filter((type, at) => spread.includes(type) || own.some((other) => isNear(Math.abs(at - other))));
}

/** The sets of chargers next to `counts` that have `least` or more: one fewer or more, another type, or one exchanged. */
function nearbyCounts(town: Town, site: number, counts: Counts, least: number): Counts[] {
  const types = typesNear(town, site, counts);
  if (!types.length) return [];
  const presentKw = totalKw(town, site, counts);
  const fewer = counts.flatMap((count, type) => (count ? [counts.with(type, count - 1)] : []));
  const withOneMore = (base: Counts) => types.map((type) => base.with(type, base[type] + 1));
  const retyped = types.flatMap((type) => {
    const equivalent = presentKw / powerKw(town, site, type);
    const amounts = [Math.floor(equivalent), Math.ceil(equivalent), Math.floor(equivalent / 2), least];
    return amounts.slice(0, least > 1 ? 4 : 2).map((count) => only(town, type, count));
  });
  const all = [noChargers(town), ...fewer, ...retyped, ...[counts, ...fewer].flatMap(withOneMore)];
  const distinct = new Map(all.map((other) => toppedUp(other, least, types[0])).map((other) => [other.join(), other]));
  distinct.delete(counts.join());
  return [...distinct.values()];
}

/** Counts the chargers of growable sites in fractions, and rounds them up. Each must have one type of charger. */
export function roundUpChargers(master: Master, { layout, growable }: Candidate, required: readonly number[]): void {
  const { year } = master;
  const sites = range(layout.length).filter(
    (site) => growable[site] && isOpen(layout[site]) && !year.sites[site].pinnedChargers,
  );
  if (!sites.length) return;
  master.wantedKw(sites).forEach((kw, at) => {
    const site = sites[at];
    const type = layout[site].findIndex((count) => count > 0);
    const count = Math.max(required[site], Math.ceil(kw / powerKw(year, site, type) - 1e-6));
    master.setChargers(site, only(year, type, count));
  });
}

/**
 * The master's integer part, by local search on the live LP: one site's chargers change at a time, in the order of
 * what the duals promise, until no change pays or `work` is spent. `failures` counts, across trials, how often a
 * change has not paid; those that have failed least go first.
 */
export function improveChargers(
  master: Master,
  required: readonly number[],
  work: number,
  failures: Map<string, number>,
): void {
  const { year, model } = master;
  let best = master.propose();
  const workAtEnd = model.work + work;
  const tried = new Set<string>();
  while (model.work < workAtEnd) {
    const leastGain = 1e-6 * Math.abs(best.cost) + 1e-9;
    const changes = best.layout
      .flatMap((present, site) => {
        const leastChange = master.leastChange(best, site);
        return nearbyCounts(year, site, present, required[site])
          .filter((counts) => siteLayers(year, site, counts).length <= master.layersAt(site).length)
          .map((counts) => ({ site, counts, key: `${site}:${counts}` }))
          .filter(({ key }) => !tried.has(key))
          .map((change) => ({ ...change, atLeast: leastChange(change.counts), failed: failures.get(change.key) ?? 0 }));
      })
      .filter(({ atLeast }) => atLeast < -leastGain)
      .sort((a, b) => a.failed - b.failed || a.atLeast - b.atLeast);
    let better: Proposal | undefined;
    for (const { site, counts, key, failed } of changes) {
      tried.add(key);
      master.setChargers(site, counts);
      better = master.proposeBelow(best.cost - leastGain);
      failures.set(key, better ? 0 : failed + 1);
      if (!better) master.returnTo(best);
      if (better || model.work >= workAtEnd) break;
    }
    if (!better) break;
    best = better;
  }
}
