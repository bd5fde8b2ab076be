import { PRICING } from '../params';
import { connectionsIn } from '../problem/duty';
import type { Problem } from '../problem/problem';
import type { ChargingPrices } from './charging-prices';
import type { PricedDuty } from './roster';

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
  const floor = typicalPricePerKwh * PRICING.leastCongestion;
  for (const site of prices) site.relax(rate, floor);
  let [dayKwh, dayCost] = [0, 0];
  for (const duty of duties)
    connectionsIn(problem, duty).forEach((connection, gap) => {
      const kwh = duty.boughtKwh[gap];
      if (kwh <= 0) return;
      const cost = prices[connection.site].book(connection, problem.busTypes[duty.type], kwh, rate, floor);
      if (!connection.isNight) [dayKwh, dayCost] = [dayKwh + kwh, dayCost + cost];
    });
  for (const site of prices) site.settle(typicalPricePerKwh * PRICING.mostCongestion);
  return dayKwh && dayCost / dayKwh;
}
