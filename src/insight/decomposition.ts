import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { cutKey } from '../solver/problem/cut-key';
import { inlineTasks } from '../solver/inline';
import { benders } from '../solver/benders/benders';
import { CutPool, fitsProblem, siteStride } from '../solver/problem/cuts';
import { Master } from '../solver/models/master';
import { buildProblem } from '../solver/problem/problem';
import { Run } from '../solver/runtime/run';
import type { SubproblemAnswer, SubproblemInput } from '../solver/benders/subproblem';
import type { TaskRunner } from '../solver/tasks';
import { periodPartition } from '../solver/problem/time-partition';
import type { BendersIteration, Cut, CutSet, SolveEvent } from '../solver/types';
import { planDecisions } from '../solver/finish/read-plan';

/** One pass of the decomposition, with what went to the subproblems and what came back. */
export interface Round extends BendersIteration {
  /** The least true cost so far. With `masterCost`, it brackets the best cost of these duties and chargers. */
  bestCost: number;
  /** The proposed charging, by site and period. */
  loadKw: number[][];
  /** By scenario: what the grid could not carry. Its fine is part of the true bill. */
  excessKwh: number[];
  /** Every cut that the scenarios gave, whether or not it was news to the master. */
  cuts: Cut[];
}

export interface DecompositionOptions {
  /** Cuts of earlier solves to start from. They are ignored unless they were made for the same subproblems. */
  cuts?: CutSet;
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
  const problem = buildProblem(busCase);
  const { duties, layout } = planDecisions(problem, plan);
  const partition = periodPartition(problem);
  const stored = options.cuts?.key === cutKey(busCase) ? options.cuts.cuts : [];
  const pool = new CutPool(problem, partition, new Set(stored.filter((cut) => fitsProblem(problem, cut))));

  const rounds: Round[] = [];
  const exchanges: { input: SubproblemInput; answer: SubproblemAnswer }[] = [];
  const tasks: TaskRunner = {
    workerCount: 1,
    async run(taskProblem, name, input) {
      const done = await inlineTasks.run(taskProblem, name, input);
      if (name === 'subproblem')
        exchanges.push({ input: input as SubproblemInput, answer: done.output as SubproblemAnswer });
      return done;
    },
  };
  const onEvent = (event: SolveEvent) => {
    if (event.kind !== 'iteration') return;
    const evaluation = exchanges.splice(0).sort((a, b) => a.input.scenario - b.input.scenario);
    const stride = siteStride(partition);
    const round: Round = {
      ...event,
      bestCost: Math.min(event.trueCost, rounds.at(-1)?.bestCost ?? Infinity),
      loadKw: layout.map((_, site) => [...evaluation[0].input.point.subarray(site * stride, (site + 1) * stride - 2)]),
      excessKwh: evaluation.map(({ answer }) => answer.excessKwh),
      cuts: evaluation.flatMap(({ answer }) => answer.cuts),
    };
    rounds.push(round);
    onRound?.(round);
  };

  const master = new Master(problem, duties, layout, pool);
  try {
    const run = new Run(problem, {}, tasks, { onEvent });
    await benders(run, master, { tolerance: TOLERANCE, maxIterations: MOST_ROUNDS, bases: [] });
    return rounds;
  } finally {
    master.dispose();
  }
}
