import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { benders, type BendersSettings } from '../solver/benders/benders';
import { planDecisions } from '../solver/finish/read-plan';
import { Master } from '../solver/models/master';
import { sumOf } from '../solver/numbers';
import { storedCutPools } from '../solver/problem/cuts';
import { sitesOfPoint } from '../solver/problem/point';
import { buildYear, overYear } from '../solver/problem/year';
import { inlineRun } from '../solver/runtime/run';
import type { BendersIteration, Cut, CutSet } from '../solver/types';

/** One pass of the decomposition, with what went to the subproblems and what came back. */
export interface Round extends BendersIteration {
  /** The least true cost so far. With `masterCost`, it brackets the best cost of these duties and chargers. */
  bestCost: number;
  /** The expected bill, as guessed and as answered. The master's split of its guess among the scenarios is arbitrary. */
  guessedBill: number;
  trueBill: number;
  /** The proposed charging, by day type, site and period. */
  loadKw: number[][][];
  /** The same with the sizes, by day type, in the order of a cut's slopes. */
  points: Float64Array[];
  /** In the order of `trueBills`: what the grid could not carry. Its fine is part of the true bill. */
  excessKwh: number[];
  /** Every cut that the scenarios gave, whether or not it was news to the master. */
  cuts: Cut[];
}

export interface DecompositionOptions {
  /** Cuts of earlier solves to start from. They are ignored unless they were made for the same subproblems. */
  cuts?: CutSet;
  /** The master starts without the mean days' bills too. */
  fromNothing?: boolean;
}

export const TOLERANCE = 1e-5;
export const MOST_ROUNDS = 60;

/** Runs the planner's own decomposition on a plan's duties and chargers, period by period, and records each pass. */
export async function decompose(
  busCase: Case,
  plan: Plan,
  options: DecompositionOptions = {},
  onRound?: (round: Round) => void,
): Promise<Round[]> {
  const year = buildYear(busCase);
  const cuts = storedCutPools(year, options.cuts);
  const rounds: Round[] = [];
  const onIteration: BendersSettings['onIteration'] = (iteration, { days, guessedBill }, answers) => {
    const round: Round = {
      ...iteration,
      bestCost: Math.min(iteration.trueCost, rounds.at(-1)?.bestCost ?? Infinity),
      guessedBill,
      trueBill: overYear(year, ({ scenarios }, day) =>
        sumOf(answers[day], ({ bill }, scenario) => scenarios[scenario].weight * bill),
      ),
      loadKw: days.map(({ point }, day) => sitesOfPoint(cuts[day].partition, point).map(({ loadKw }) => [...loadKw])),
      points: days.map(({ point }) => point),
      excessKwh: answers.flat().map(({ excessKwh }) => excessKwh),
      cuts: answers.flatMap((own, day) => own.flatMap((answer) => answer.cuts).map((cut) => ({ ...cut, day }))),
    };
    rounds.push(round);
    onRound?.(round);
  };
  const decisions = year.dayTypes.map((problem) => planDecisions(problem, plan));
  const design = { layout: decisions[0].layout, duties: decisions.map(({ duties }) => duties) };
  const master = new Master(year, cuts, design, { days: cuts.map(() => ({ withoutMeanDays: options.fromNothing })) });
  const settings = { tolerance: TOLERANCE, maxIterations: MOST_ROUNDS, bases: [], onIteration };
  await benders(inlineRun(year), master, settings).finally(() => master.dispose());
  return rounds;
}
