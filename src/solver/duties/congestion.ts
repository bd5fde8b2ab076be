import { connectionsIn } from '../problem/duty';
import type { Problem } from '../problem/problem';
import type { ChargingPrices } from './charging-prices';
import type { PricedDuty } from './roster';

/** Congestion prices, as multiples of a typical price: the smallest that counts, and the largest. */
const PRICE_FLOOR = 0.1;
const MAX_PRICE = 100;

/**
 * One step of the Lagrange multipliers: books every bus's charging in turn, each seeing the congestion that those before
 * it have caused. Returns the mean price that they pay by day.
 */
export function adjustCongestion(
  problem: Problem,
  prices: readonly ChargingPrices[],
  duties: readonly PricedDuty[],
  { rate, typicalPricePerKwh }: { rate: number; typicalPricePerKwh: number },
): number {
  const floor = typicalPricePerKwh * PRICE_FLOOR;
  for (const site of prices) site.relax(rate, floor);
  let [dayKwh, dayCost] = [0, 0];
  for (const duty of duties)
    connectionsIn(problem, duty).forEach((connection, gap) => {
      const kwh = duty.boughtKwh[gap];
      if (kwh <= 0) return;
      const cost = prices[connection.site].book(connection, problem.busTypes[duty.type], kwh, rate, floor);
      if (!connection.isNight) [dayKwh, dayCost] = [dayKwh + kwh, dayCost + cost];
    });
  for (const site of prices) site.settle(typicalPricePerKwh * MAX_PRICE);
  return dayKwh && dayCost / dayKwh;
}
