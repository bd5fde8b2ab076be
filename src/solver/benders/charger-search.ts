import { isOpen, nearbyCounts, only, powerKw, type Counts } from '../problem/chargers';
import { range } from '../numbers';
import type { Master, Proposal } from '../models/master';

/** Counts the chargers of growable sites in fractions, and rounds them up. Each must have one type of charger. */
export function roundUpChargers(master: Master, layout: readonly Counts[], growable: readonly boolean[]): void {
  const { problem } = master;
  const typeAt = (site: number) => layout[site].findIndex((count) => count > 0);
  const sites = range(layout.length).filter(
    (site) => growable[site] && isOpen(layout[site]) && !problem.sites[site].pinnedChargers,
  );
  if (!sites.length) return;
  master.wantedKw(sites).forEach((kw, at) => {
    const [site, type] = [sites[at], typeAt(sites[at])];
    master.setChargers(site, only(problem, type, Math.ceil(kw / powerKw(problem, site, type) - 1e-6)));
  });
}

/**
 * The master's integer part, by local search on the live LP: one site's chargers change at a time, in the order of
 * what the duals promise, until no change pays or `work` is spent. `failures` counts, across trials, how often a
 * change has not paid; those that have failed least go first.
 */
export function improveChargers(
  master: Master,
  start: Proposal,
  work: number,
  failures: Map<string, number>,
): Proposal {
  const workAtEnd = master.work + work;
  const tried = new Set<string>();
  let best = start;
  while (master.work < workAtEnd) {
    const leastGain = 1e-6 * Math.abs(best.cost) + 1e-9;
    const changes = best.layout
      .flatMap((counts, site) =>
        nearbyCounts(master.problem, site, counts, master.layerCount(site)).map((other) => ({ site, counts: other })),
      )
      .map((change) => ({ ...change, key: `${change.site}:${change.counts}` }))
      .filter(({ key }) => !tried.has(key))
      .map((change) => ({
        ...change,
        atLeast: master.leastChange(best, change.site, change.counts),
        failed: failures.get(change.key) ?? 0,
      }))
      .filter(({ atLeast }) => atLeast < -leastGain)
      .sort((a, b) => a.failed - b.failed || a.atLeast - b.atLeast);
    let better: Proposal | undefined;
    for (const { site, counts, key, failed } of changes) {
      tried.add(key);
      master.setChargers(site, counts);
      better = master.proposeBelow(best.cost - leastGain);
      failures.set(key, better ? 0 : failed + 1);
      if (!better) master.returnTo(best);
      if (better || master.work >= workAtEnd) break;
    }
    if (!better) break;
    best = better;
  }
  return best;
}
