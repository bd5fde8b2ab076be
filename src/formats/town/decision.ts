// The verdict's analysis, joined to the ranges of Busbar's defaults.
import type { Terms } from '../../analysis/appraisal';
import { runningBuses } from '../../analysis/fleet';
import type { Rivals } from '../../analysis/footprint';
import { FUEL_PRICE, priceSwings } from '../../analysis/sensitivity';
import { finish } from '../../analysis/voltages';
import type { Sureness } from '../../figures/plan/against-diesel';
import { uncertainInputs } from './uncertain-inputs';
import type { SizeRange } from '../../insight/size-ranges';
import { turningValue, type Turn } from '../../insight/turning';
import type { Solve } from '../../solver/types';

/** What the first page says that only the planner can work out. */
export interface Decision {
  /** Left out where there is no diesel plan. */
  rivals?: Rivals;
  sureness?: Sureness;
  terms?: Terms;
  sizes?: SizeRange[];
}

export const runsElectric = ({ own }: Rivals) => runningBuses(own.busCase, own.plan, ({ isFuel }) => !isFuel) > 0;

/** The diesel price at which the verdict turns. It takes a solve only where the plan itself may run diesels. */
export async function fuelTurn(rivals: Rivals, solve: Solve): Promise<Turn | undefined> {
  const input = uncertainInputs(rivals.own.busCase).find(({ id }) => id === FUEL_PRICE);
  return input && runsElectric(rivals) ? turningValue(rivals, input, solve) : undefined;
}

export const swingsOf = (rivals: Rivals) => priceSwings(rivals, uncertainInputs(rivals.own.busCase));

/** A turning value whose solve is cut short is left out, as are the ranges of a case too large for that question. */
export async function decisionOf(
  { rivals, terms }: Decision,
  solve: Solve,
  askSizes: () => Promise<SizeRange[]>,
): Promise<Decision> {
  const [turn, sizes] = await Promise.all([
    rivals && fuelTurn(rivals, solve).catch(() => undefined),
    askSizes().catch(() => []),
  ]);
  return { rivals, terms, sizes, sureness: rivals && { swings: finish(swingsOf(rivals)), turn } };
}
