import { maxIndex } from 'd3-array';
import type { GridFailure } from '../models/day-model';
import type { Master, Proposal } from '../models/master';
import { sum, sumOf } from '../numbers';
import { FINE_STEPS } from '../params';
import { sizesCost } from '../problem/costs';
import { ceilingFines } from '../problem/days';
import type { Town } from '../problem/problem';
import { scalesOf } from '../problem/scales';
import { byCeiling, largestBySite, SUPPLIES, type Sizes } from '../problem/sizes';
import type { SubproblemAnswer } from './subproblem';

/** A proposal, with what the subproblems made of it. */
export interface Evaluation {
  proposal: Proposal;
  /** The proposal's, with each ceiling raised to the highest that any scenario needs. */
  sizes: Sizes;
  /** With each scenario's true bill, and with penalties. */
  cost: number;
  /** The part of it that is the sizes and the expected bill. */
  energyCost: number;
  /** What the batteries lack, and what the grid cannot carry in the worst scenario. */
  shortKwh: number;
  excessKwh: number;

  failure?: GridFailure & { day: number; scenario: number };
}

/** A shortfall below this is rounding, and far below what the audit allows. */
const ROUNDING_KWH = 1e-3;

export const batteriesHold = ({ shortKwh }: Evaluation): boolean => shortKwh < ROUNDING_KWH;
export const gridHolds = ({ excessKwh }: Pick<Evaluation, 'excessKwh'>): boolean => excessKwh < ROUNDING_KWH;
export const isFeasible = (evaluation: Evaluation): boolean => batteriesHold(evaluation) && gridHolds(evaluation);

/** Generously, what it costs a day to store or make one kWh more; undefined where some site has no room for that. */
export function repairCostPerKwh({ sites, sizeCosts }: Town): number | undefined {
  const hasRoom = sites.every((site) => SUPPLIES.every((size) => site[size].upper > site[size].lower));
  return hasRoom ? 3 * (sizeCosts.storageKwh + sizeCosts.pvKw) : undefined;
}

/** A proposal taken at the master's word, whose cost is only a floor. */
export const unevaluated = (master: Master, proposal: Proposal): Evaluation => ({
  proposal,
  sizes: proposal.sizes,
  cost: proposal.cost,
  energyCost: sizesCost(master.year, proposal.sizes) + proposal.guessedBill,
  shortKwh: sumOf(master.days, ({ unreachableKwh }, day) => sum(proposal.days[day].shortKwhByStay) + unreachableKwh),
  excessKwh: 0,
});

/** With `repairPerKwh`, a small excess counts at that price and is no failure: a little more storage will cure it. */
export function evaluate(
  master: Master,
  proposal: Proposal,
  answers: readonly SubproblemAnswer[][],
  repairPerKwh?: number,
): Evaluation {
  const { year } = master;
  const guessed = unevaluated(master, proposal);
  const all = answers.flatMap((own, day) => own.map((answer, scenario) => ({ ...answer, day, scenario })));
  const worst = all[maxIndex(all, ({ excessKwh }) => excessKwh)];
  const isRepairable =
    repairPerKwh !== undefined &&
    !gridHolds(worst) &&
    worst.excessKwh < FINE_STEPS.repairableShare * scalesOf(year.dayTypes[worst.day]).batteryKwh;
  const bill = sumOf(all, (answer) => {
    const problem = year.dayTypes[answer.day];
    const { day, weight } = problem.scenarios[answer.scenario];
    const waived = isRepairable ? answer.excessKwh * problem.penaltyPerKwh : 0;
    return problem.weight * weight * (answer.bill - waived - ceilingFines(day, answer.overKw));
  });
  const ceilings = byCeiling((size) =>
    largestBySite(all.map(({ overKw }) => overKw[size])).map((kw, site) => proposal.sizes[size][site] + kw),
  );
  const sizes = { ...proposal.sizes, ...ceilings };
  const energyCost = sizesCost(year, sizes) + bill + (isRepairable ? repairPerKwh * worst.excessKwh : 0);
  return {
    ...guessed,
    sizes,
    cost: guessed.cost - guessed.energyCost + energyCost,
    energyCost,
    excessKwh: isRepairable ? 0 : worst.excessKwh,

    failure: worst.failure && { ...worst.failure, day: worst.day, scenario: worst.scenario },
  };
}
