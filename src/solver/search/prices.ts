import { isOpen } from '../problem/chargers';
import { scalesOf } from '../problem/scales';
import type { Proposal } from '../models/master';
import { range, sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import { dayOf } from '../problem/time-partition';

/** By site and period, per kWh. */
export type Prices = number[][];

/** A fine in a dual says "avoid this", and a price this many times the usual says the same without drowning all else. */
const MAX_PRICE_FACTOR = 30;

export function gridPrices(problem: Problem): Prices {
  const { pricePerKwh } = dayOf(problem, range(problem.busCase.scenarios.length));
  return problem.sites.map(() => pricePerKwh);
}

/** Moves prices part of the way to what the master found power to be worth. Duals jump about, so not all the way. */
export function learnPrices(
  problem: Problem,
  before: Prices,
  { marginalCostPerKwh, layout, pvKw }: Proposal,
  share: number,
): Prices {
  const most = MAX_PRICE_FACTOR * scalesOf(problem).pricePerKwh;
  const bounded = marginalCostPerKwh.map((prices) => prices.map((price) => Math.min(Math.max(price, -most), most)));
  const sunny = range(layout.length).filter((site) => isOpen(layout[site]) && pvKw[site] > 1);
  return before.map((prices, site) =>
    prices.map((price, period) => {
      // A site that opened would build PV as the open ones have.
      const mayFollow = sunny.length > 0 && !isOpen(layout[site]) && problem.sites[site].pvKw.upper > 0;
      const worth = mayFollow ? sumOf(sunny, (other) => bounded[other][period]) / sunny.length : bounded[site][period];
      return price + share * (worth - price);
    }),
  );
}
