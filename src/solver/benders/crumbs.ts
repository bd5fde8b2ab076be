import type { Master, Proposal } from '../models/master';
import { sumOf } from '../numbers';
import { SUPPLIES, type Sizes, type SupplyName } from '../problem/sizes';
import type { Run } from '../runtime/run';

/** Whether a size is built, and so small that nobody would. A pinned one stays. */
export const isCrumb = ({ year, params }: Run, sizes: Sizes, site: number, size: SupplyName): boolean =>
  sizes[size][site] > 1e-4 && sizes[size][site] < params.crumbs.minSize && year.sites[site][size].lower === 0;

/** The columns of the sizes, and of the stays' charging, that are too small to be worth anybody's trouble. */
function crumbsOf(run: Run, { days }: Master, { sizes, solution }: Proposal): number[][] {
  const sized = days[0].links.flatMap((columns, site) =>
    SUPPLIES.filter((size) => isCrumb(run, sizes, site, size)).map((size) => columns[size]),
  );
  const charged = days.flatMap(({ charging }) =>
    charging.kwhByStay.filter((columns, stay) => {
      const kwh = sumOf(columns, (column) => solution.colValue[column]);
      return kwh > 1e-7 && kwh < run.params.crumbs.minChargeKwh && !charging.stays[stay].isNight;
    }),
  );
  return [sized, charged.flat().sort((a, b) => a - b)].filter((columns) => columns.length);
}

/** Closes a proposal's crumbs, and those that take their place, for as long as that costs next to nothing. */
export function withoutCrumbs(run: Run, master: Master, start: Proposal): Proposal {
  const { rounds, maxCostShare } = run.params.crumbs;
  const cutoff = start.cost + maxCostShare * Math.abs(start.cost);
  let proposal = start;
  for (let round = 0, before; round < rounds && proposal !== before; round++) {
    before = proposal;
    for (const columns of crumbsOf(run, master, proposal)) {
      const reopen = master.model.close(columns);
      const without = master.proposeBelow(cutoff);
      if (without) proposal = without;
      else {
        reopen();
        master.returnTo(proposal);
      }
    }
  }
  return proposal;
}
