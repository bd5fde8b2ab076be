import type { Case } from '../model/case';
import { cutKey } from './problem/cut-key';
import { nearestMiss, provenCauses } from './proof/causes';
import { fewestChains } from './duties/matching';
import { fewestBusesForEnergy } from './proof/fewest-buses';
import { prove } from './proof/prove';
import { exactRefusal } from './proof/exact-size';
import { CutPool, fitsProblem } from './problem/cuts';
import { buildProblem } from './problem/problem';
import { Run, Stopped } from './runtime/run';
import { budgetOf } from './params';
import { Incumbent } from './search/incumbent';
import { Explorer } from './search/state';
import { findFirstPlan } from './search/first-plan';
import { improve } from './search/improve';
import { warmStartFrom } from './search/warm-start';
import type { TaskRunner } from './tasks';
import { periodPartition } from './problem/time-partition';
import type { Cause, SolveControl, SolveOptions, SolveResult } from './types';

/** Plans a valid case. HiGHS must be loaded in this thread and in the pool's. */
export async function solve(
  busCase: Case,
  options: SolveOptions,
  tasks: TaskRunner,
  control: SolveControl = {},
): Promise<SolveResult> {
  const run = new Run(buildProblem(busCase), options, tasks, control);
  const incumbent = new Incumbent(run);
  try {
    return await solveStages(run, incumbent);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return { status: 'stopped', plan: incumbent.plan ?? null, stats: run.stats };
  }
}

async function solveStages(run: Run, incumbent: Incumbent): Promise<SolveResult> {
  const { problem, options } = run;
  const failure = (status: 'impossible' | 'not-found' | 'refused', causes: Cause[]): SolveResult => ({
    status,
    plan: null,
    causes,
    stats: run.stats,
  });

  const refusal = options.exact ? exactRefusal(problem.busCase) : null;
  if (refusal) return failure('refused', [{ kind: 'size', message: refusal }]);

  const chains = run.timed('duties', () => fewestChains(problem.timetable));
  const fewestForEnergy = run.timed('duties', () => fewestBusesForEnergy(problem));
  // Where no fleet at all will do, the search goes on, to find out where it breaks down.
  const fewestBuses = Math.max(chains.length, fewestForEnergy < Infinity ? fewestForEnergy : 0);
  const causes = run.timed('duties', () => provenCauses(problem, chains.length, fewestBuses));
  if (causes.length) return failure('impossible', causes);

  const key = cutKey(problem.busCase);
  const stored = options.cuts?.key === key ? options.cuts.cuts.filter((cut) => fitsProblem(problem, cut)) : [];
  const cuts = new CutPool(problem, periodPartition(problem), new Set(stored));
  const warm = options.startFrom && warmStartFrom(problem, options.startFrom);
  const budget = budgetOf(problem, options.effort ?? 'normal', warm);
  const explorer = new Explorer(run, budget, incumbent, cuts);
  const proveBound = async (maxArcs: number) => {
    const { lowerBound, size } = await run.task('lowerBound', { fewestBuses, maxArcs });
    if (size && maxArcs > 0) run.reportSize('bound', size);
    incumbent.raiseBound(lowerBound);
    return lowerBound;
  };

  // The simple bound fills a worker that would be idle, and has HiGHS compiled by the time the master needs it.
  const [unrepaired, simpleBound] = await Promise.all([findFirstPlan(explorer, chains, warm), proveBound(0)]);
  let provenBound = simpleBound;
  if (incumbent.cost < Infinity) {
    run.advanceTo(0.1);
    await run.control.afterFirstPlan?.();
    // The strong bound keeps a worker busy for long, so a lone worker does it last.
    const improving = () => improve(explorer, fewestBuses);
    const proving = () => proveBound(budget.mostBoundArcs);
    if (run.tasks.workerCount > 1) await Promise.all([proving(), improving()]);
    else await improving().then(proving);
  } else if (!options.exact && provenBound < Infinity) provenBound = await proveBound(budget.mostBoundArcs);
  if (options.exact) provenBound = await prove(run, incumbent, fewestBuses);

  run.advanceTo(1);
  run.reportProgress('audit');
  const { plan } = incumbent;
  if (plan) return { status: 'solved', plan, cuts: { key, cuts: cuts.all }, stats: run.stats };
  const miss = nearestMiss(problem, { best: explorer.best, unrepaired, refusal: incumbent.refusal });
  return failure(Math.max(provenBound, fewestForEnergy) === Infinity ? 'impossible' : 'not-found', [miss]);
}
