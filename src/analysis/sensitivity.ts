// What each uncertain input does to the saving, with both plans held and only priced again.
import { planCost } from '../audit/audit';
import type { Case } from '../model/case';
import { dieselOnlyCase } from '../model/diesel-only';
import type { Rivals } from './footprint';
import type { Work } from './voltages';

/** An input that a case has, in the case's currency. */
export interface UncertainInput {
  id: string;
  label: string;
  /** As in the case's schema, where `money` is the case's currency. */
  unit: string;
  value: number;
  /** Only while the value is still Busbar's default. Any other is the user's, or an older default. */
  range?: { low: number; high: number; source: string };
  /** Its turning value is wanted even where the value is the user's own. */
  isKey?: boolean;
  /** It prices a bus that only the diesel plan may run. */
  isOnlyDiesel?: boolean;
  /** It changes what a plan may do, so no plan can just be priced again. */
  isRule?: boolean;
  withValue(value: number): Case;
}

/** The id of the input that the verdict names. */
export const FUEL_PRICE = 'fuelPrice';

export interface Swing {
  input: UncertainInput;
  /** The saving a day at the low and the high end of the input's range, if it has one. */
  ends?: [atLow: number, atHigh: number];
  isPlannedAgain?: boolean;
}

export const savingOf = ({ own, diesel }: Rivals): number => diesel.plan.cost.total - own.plan.cost.total;

/** The saving a day of the two plans as they stand, at the prices of another case. */
export function savingAt({ own, diesel }: Rivals, busCase: Case): number {
  return planCost(dieselOnlyCase(busCase) ?? diesel.busCase, diesel.plan).total - planCost(busCase, own.plan).total;
}

/** A plan's cost is a straight line in each price, so one more pricing gives its slope. */
export function savingPerUnit(rivals: Rivals, input: UncertainInput, saving: number): number {
  const step = Math.abs(input.value) || 1;
  return (savingAt(rivals, input.withValue(input.value + step)) - saving) / step;
}

const widthOf = ({ ends = [0, 0] }: Swing) => Math.abs(ends[1] - ends[0]);
export const widestFirst = (swings: readonly Swing[]): Swing[] => swings.toSorted((a, b) => widthOf(b) - widthOf(a));

/** Every price that has a range and moves the saving, the widest first, and then the key prices that have none. */
export function* priceSwings(rivals: Rivals, inputs: readonly UncertainInput[]): Work<Swing[]> {
  const [saving, priced] = [savingOf(rivals), savingAt(rivals, rivals.own.busCase)];
  const swings: Swing[] = [];
  for (const input of inputs.filter(({ isRule }) => !isRule)) {
    const { range, value } = input;
    if (range) {
      yield;
      const perUnit = savingPerUnit(rivals, input, priced);
      const at = (other: number) => saving + perUnit * (other - value);
      if (Math.abs(at(range.high) - at(range.low)) >= 0.005)
        swings.push({ input, ends: [at(range.low), at(range.high)] });
    } else if (input.isKey) swings.push({ input });
  }
  return widestFirst(swings);
}

/** The least and the most saving, with one input moved at a time. Undefined where none has a range. */
export function savingRange(swings: readonly Swing[]): [least: number, most: number] | undefined {
  const savings = swings.flatMap(({ ends }) => ends ?? []);
  return savings.length ? [Math.min(...savings), Math.max(...savings)] : undefined;
}
