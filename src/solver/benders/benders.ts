import type { Basis } from '../lp/model';
import type { Master, Proposal } from '../models/master';
import type { Run } from '../runtime/run';
import type { BendersIteration } from '../types';
import { withoutCrumbs } from './crumbs';
import { batteriesHold, evaluate, gridHolds, isFeasible, type Evaluation } from './evaluation';
import { SUBPROBLEM, type SubproblemAnswer, type SubproblemInput } from './subproblem';

export interface BendersSettings {
  /** The gap, as a share of the cost, at which to stop. */
  tolerance: number;
  maxIterations: number;
  /** The limit while the grid still fails, if it is another. */
  iterationsToFeasible?: number;
  repairPerKwh?: number;
  /** Gives up once the master's cost passes this. */
  cutoff?: number;
  mayBuild?: SubproblemInput['mayBuild'];
  /** By day type and scenario; kept up to date for the next run on the same partition. */
  bases: Basis[][];
  /** Then it avoids crumbs, and is given up if a battery runs short. */
  mayBecomePlan?: boolean;
  /** For a master that holds only a part of the cost, whose iterations would mean nothing beside the others. */
  isQuiet?: boolean;
  onIteration?(iteration: BendersIteration, proposal: Proposal, answers: SubproblemAnswer[][]): void;
}

/** Benders decomposition: the master proposes loads and sizes, and each scenario answers with its bill and its cuts. */
export async function benders(run: Run, master: Master, settings: BendersSettings): Promise<Evaluation | undefined> {
  const { tolerance, maxIterations, iterationsToFeasible = maxIterations, cutoff = Infinity } = settings;
  const { mayBuild, bases } = settings;
  const trial = ++run.trialCount;
  let best: Evaluation | undefined;

  for (let iteration = 1; iteration <= (best && !gridHolds(best) ? iterationsToFeasible : maxIterations); iteration++) {
    const proposal = run.timed('master', () => {
      const first = master.proposeBelow(cutoff);
      return first && settings.mayBecomePlan ? withoutCrumbs(run, master, first) : first;
    });
    if (!proposal) break;
    const guessedBills = master.guessedBills(proposal);

    const answers = await Promise.all(
      master.days.map(({ problem, cuts: { partition } }, day) => {
        const { point } = proposal.days[day];
        const ask = (scenario: number) =>
          run.task(SUBPROBLEM, { scenario, partition, point, mayBuild, basis: bases[day]?.[scenario] }, day);
        return Promise.all(problem.days.map(({ scenario }) => ask(scenario)));
      }),
    );
    answers.forEach((own, day) => (bases[day] = own.map(({ basis }) => basis)));
    const evaluation = evaluate(master, proposal, answers, settings.repairPerKwh);
    if (!best || evaluation.cost < best.cost) best = evaluation;
    const newCuts = answers.flatMap((own, day) =>
      own
        .flatMap(({ cuts }) => cuts)
        .filter((cut) => master.days[day].cuts.addIfHighest(cut, proposal.days[day].point)),
    );

    const record: BendersIteration = {
      trial,
      iteration,
      masterCost: proposal.cost,
      trueCost: evaluation.cost,
      pvKw: proposal.sizes.pvKw,
      storageKwh: proposal.sizes.storageKwh,
      guessedBills,
      trueBills: answers.flat().map(({ bill }) => bill),
      newCuts: newCuts.length,
      storedCuts: master.countStoredCuts(),
    };

    run.reportSize('subproblem', answers[0][0].size);
    if (!settings.isQuiet) run.reportIteration(record);
    settings.onIteration?.(record, proposal, answers);

    // No cut fills a battery.
    if (settings.mayBecomePlan && iteration === 1 && !batteriesHold(best)) break;
    // While limits are broken the cost is mostly penalty, of which even a small share is worth going on for.
    const allowedGap = (tolerance * Math.abs(best.cost) + 1e-7) / (isFeasible(best) ? 1 : 50);
    if (best.cost - proposal.cost <= allowedGap || !run.timed('master', () => master.takeInCuts(proposal))) break;
  }
  master.days.forEach(({ cuts }, day) => (cuts.centre = best?.proposal.days[day].point ?? cuts.centre));
  return best;
}
