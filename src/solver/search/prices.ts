import type { Proposal } from '../models/master';
import { range, sumOf } from '../numbers';
import type { Params } from '../params';
import { isOpen } from '../problem/chargers';
import { meanDay } from '../problem/days';
import type { Problem } from '../problem/problem';
import { scalesOf } from '../problem/scales';
import type { Year } from '../problem/year';
import type { Random } from '../runtime/random';

/** By site and period, per kWh. */
export type Prices = number[][];

export function gridPrices(problem: Problem): Prices {
  const { pricePerKwh } = meanDay(problem.scenarios);
  return problem.sites.map(() => pricePerKwh);
}

/** Moves each day type's prices `step` of the way to the marginal costs that the master found. */
export const learnPrices = (
  { dayTypes }: Year,
  before: readonly Prices[],
  proposal: Proposal,
  step: number,
  params: Params['prices'],
): Prices[] => dayTypes.map((problem, day) => learnDay(problem, before[day], proposal, step, params));

function learnDay(
  problem: Problem,
  before: Prices,
  { days, layout, sizes }: Proposal,
  step: number,
  { maxFactor }: Params['prices'],
): Prices {
  const { marginalCostPerKwh } = days[problem.index];
  const most = maxFactor * scalesOf(problem).pricePerKwh;
  const bounded = marginalCostPerKwh.map((prices) => prices.map((price) => Math.min(Math.max(price, -most), most)));
  const sunny = range(layout.length).filter((site) => isOpen(layout[site]) && sizes.pvKw[site] > 1);
  return before.map((prices, site) =>
    prices.map((price, period) => {
      // A site that opened would build PV as the open ones have.
      const mayFollow = sunny.length > 0 && !isOpen(layout[site]) && problem.sites[site].pvKw.upper > 0;
      const found = mayFollow ? sumOf(sunny, (other) => bounded[other][period]) / sunny.length : bounded[site][period];
      return price + step * (found - price);
    }),
  );
}

/** Each price changed by up to `factor` either way. Browsers agree only on a power's first digits. */
export const shakenPrices = (prices: Prices[], factor: number, random: Random): Prices[] =>
  factor === 1
    ? prices
    : prices.map((day) =>
        day.map((own) => own.map((price) => price * Math.fround(factor ** (2 * random.share() - 1)))),
      );
