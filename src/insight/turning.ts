// The part of "how sure" that needs the planner: where the verdict turns, and what a changed rule does to it.
import { SAME_COST_SHARE, type Rivals } from '../analysis/footprint';
import { savingAt, savingOf, savingPerUnit, type Swing, type UncertainInput } from '../analysis/sensitivity';
import type { Case } from '../model/case';
import type { Solve } from '../solver/types';

/** A value of an input at which the plan and diesel cost the same. */
export interface Turn {
  input: UncertainInput;
  value: number;
  isPlannedAgain: boolean;
}

/** Half of the 1% within which a fresh solve is to agree. The other half is left to the luck of its search. */
const LEVEL_SHARE = 0.005;
const MOST_ROUNDS = 5;
/** Outside its range, a value further than this factor from the case's tells a board nothing. */
const FURTHEST_FACTOR = 3;

/** To the digits that are shown, so that going there gives the very value. */
const rounded = (value: number) => Number(Math.abs(value) < 10 ? value.toFixed(2) : value.toPrecision(3));

function isWorthGiving({ value, range, isKey }: UncertainInput, other: number): boolean {
  if (range && other >= range.low && other <= range.high) return true;
  return Boolean(isKey) && other >= 0 && other <= FURTHEST_FACTOR * value;
}

async function plannedAgain(rivals: Rivals, busCase: Case, solve: Solve): Promise<Rivals | undefined> {
  const result = await solve(busCase, { startFrom: rivals.own.plan, params: { bound: { maxArcs: 0 } } });
  return result.status === 'solved' ? { ...rivals, own: { busCase, plan: result.plan } } : undefined;
}

/**
 * Newton's method: prices the plan until it is level with diesel, plans again there, and goes on from the new plan.
 * Undefined where the two are level already, or no value in reach makes them so.
 */
export async function turningValue(given: Rivals, input: UncertainInput, solve: Solve): Promise<Turn | undefined> {
  const cost = Math.abs(given.own.plan.cost.total);
  if (input.isRule || Math.abs(savingOf(given)) <= SAME_COST_SHARE * cost) return undefined;
  let rivals: Rivals | undefined = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const saving = savingAt(rivals, given.own.busCase);
    const value = rounded(input.value - saving / savingPerUnit(rivals, input, saving));
    if (!isWorthGiving(input, value)) return undefined;
    const busCase = input.withValue(value);
    if (!input.isOnlyDiesel) rivals = await plannedAgain(rivals, busCase, solve);
    if (!rivals) return undefined;
    if (Math.abs(savingAt(rivals, busCase)) <= LEVEL_SHARE * Math.abs(rivals.own.plan.cost.total))
      return { input, value, isPlannedAgain: !input.isOnlyDiesel };
  }
  return undefined;
}

/** Of an input that is a rule. Undefined where it has no range, or an end of that has no plan. */
export async function ruleSwing(rivals: Rivals, input: UncertainInput, solve: Solve): Promise<Swing | undefined> {
  if (!input.range) return undefined;
  async function at(value: number) {
    const there = value === input.value ? rivals : await plannedAgain(rivals, input.withValue(value), solve);
    return there && savingOf(there);
  }
  const [atLow, atHigh] = [await at(input.range.low), await at(input.range.high)];
  if (atLow === undefined || atHigh === undefined) return undefined;
  return { input, ends: [atLow, atHigh], isPlannedAgain: true };
}
