import { sum, sumOf } from '../numbers';
import type { Run } from '../runtime/run';
import type { Basis } from '../lp/model';
import type { GridFailure } from '../models/day-model';
import type { Cut } from '../types';
import { cutValue } from '../problem/cuts';
import { weightOf } from '../models/bills';
import type { Master, Proposal } from '../models/master';

/** A proposal that the subproblems have evaluation. */
export interface Evaluation {
  proposal: Proposal;
  /** With each scenario's true bill, and with penalties. */
  cost: number;
  /** The expected bill in it. */
  bill: number;
  /** What the batteries lack, and what the grid cannot carry in the worst scenario. */
  shortKwh: number;
  excessKwh: number;
  /** Whether the voltage limits cost anything in some scenario. */
  voltageBinds: boolean;
  failure?: GridFailure & { scenario: number };
}

export interface BendersSettings {
  /** The gap, as a share of the cost, at which to stop. */
  tolerance: number;
  maxIterations: number;
  /** The limit while the voltages still fail, if it is another. */
  iterationsToHold?: number;
  /** A small excess counts at this price, not as a failure, since a little more storage will cure it in the end. */
  curePerKwh?: number;
  /** Gives up once the master's cost passes this. */
  cutoff?: number;
  mayBuild?: readonly boolean[];
  /** By scenario; kept up to date for the next run on the same partition. */
  bases: Basis[];
}

/** A shortfall below this is rounding, and far below what the audit allows. */
const IGNORED_KWH = 1e-3;

/** Of a bus's battery. */
const CURABLE_SHARE = 0.1;

export const holds = ({ shortKwh, excessKwh }: Evaluation): boolean =>
  shortKwh < IGNORED_KWH && excessKwh < IGNORED_KWH;

/** A proposal taken at the master's word, whose cost is only a floor. */
export const unevaluated = (master: Master, proposal: Proposal): Evaluation => ({
  proposal,
  cost: proposal.cost,
  bill: proposal.guessedBill,
  shortKwh: sum(proposal.shortKwhByStay) + master.unreachableKwh,
  excessKwh: 0,
  voltageBinds: false,
});

/** Benders decomposition: the master proposes loads and sizes, and each scenario answers with its bill and a cut. */
export async function benders(run: Run, master: Master, settings: BendersSettings): Promise<Evaluation | undefined> {
  const {
    tolerance,
    maxIterations,
    iterationsToHold = maxIterations,
    curePerKwh,
    cutoff = Infinity,
    mayBuild,
    bases,
  } = settings;
  const { scenarios } = run.problem.busCase;
  const trial = ++run.trialCount;
  let best: Evaluation | undefined;
  for (
    let iteration = 1;
    iteration <= (best && best.excessKwh >= IGNORED_KWH ? iterationsToHold : maxIterations);
    iteration++
  ) {
    const proposal = run.timed('master', () => master.proposeBelow(cutoff));
    if (!proposal) break;
    const { point } = proposal;
    const guessedBills = master.guessedBills(proposal);
    const answers = await Promise.all(
      scenarios.map((_, scenario) =>
        run.task('subproblem', { scenario, partition: master.cuts.partition, point, mayBuild, basis: bases[scenario] }),
      ),
    );
    answers.forEach(({ basis }, scenario) => (bases[scenario] = basis));
    const finedBill = sumOf(answers, (answer, scenario) => weightOf(run.problem, scenario) * answer.bill);
    const worst = answers.reduce((a, b) => (b.excessKwh > a.excessKwh ? b : a));
    const isCurable = curePerKwh !== undefined && worst.excessKwh < CURABLE_SHARE * run.problem.usableKwh;
    const penalties = sumOf(
      answers,
      ({ excessKwh }, at) => weightOf(run.problem, at) * excessKwh * run.problem.penaltyPerKwh,
    );
    const bill = finedBill + (isCurable ? curePerKwh * worst.excessKwh - penalties : 0);
    const evaluation: Evaluation = {
      ...unevaluated(master, proposal),
      cost: proposal.cost - proposal.guessedBill + bill,
      bill,
      excessKwh: isCurable ? 0 : worst.excessKwh,
      voltageBinds: answers.some(({ cuts }) => cuts.some(({ site }) => site === undefined)),
      failure: worst.failure && { ...worst.failure, scenario: answers.indexOf(worst) },
    };
    if (!best || evaluation.cost < best.cost) best = evaluation;

    const allowedGap = tolerance * Math.abs(best.cost) + 1e-7;
    const isNews = (cut: Cut) =>
      cutValue(cut, point) > (master.cuts.highest(point, cut.scenario, cut.site)?.value ?? -Infinity) + 1e-7;
    const cuts = answers.flatMap((answer) => answer.cuts).filter(isNews);
    for (const cut of cuts) master.cuts.add(cut);

    run.bendersIterations++;
    run.storedCutsUsed += master.storedCutsUsed;
    run.reportSize('subproblem', answers[0].size);
    run.emit({
      kind: 'iteration',
      trial,
      iteration,
      masterCost: proposal.cost,
      trueCost: evaluation.cost,
      pvKw: proposal.pvKw,
      storageKwh: proposal.storageKwh,
      guessedBills,
      trueBills: answers.map(({ bill }) => bill),
      newCuts: cuts.length,
      storedCuts: master.storedCutsUsed,
    });
    master.storedCutsUsed = 0;
    const isSettled =
      best.cost - proposal.cost <= allowedGap && (holds(best) || best.cost - proposal.cost <= allowedGap / 50);
    if (isSettled || !run.timed('master', () => master.takeInBroken(proposal))) break;
  }
  return best;
}
