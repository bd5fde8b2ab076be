import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { Trials } from './benders/trial';
import { paramsFor } from './params';
import { storedCutPool } from './problem/cuts';
import { buildProblem } from './problem/problem';
import { proveBound } from './proof/bound';
import { provenCauses } from './proof/causes';
import { proveOptimum } from './proof/exact';
import { exactRefusal } from './proof/exact-size';
import { fleetFloorOf } from './proof/fewest-buses';
import { DUTIES_DO_NOT_FIT, nearestMiss } from './proof/nearest-miss';
import { causeOf } from './proof/words';
import { Run, Stopped } from './runtime/run';
import type { TaskRunner } from './runtime/task';
import { findFirstPlan } from './search/first-plan';
import { improve, redispatch } from './search/improve';
import { Incumbent } from './search/incumbent';
import { warmStartFrom, type WarmStart } from './search/warm-start';
import type { Cause, SolveControl, SolveOptions, SolveResult } from './types';

/** Plans a valid case. HiGHS must be loaded in this thread and in the pool's. */
export async function solve(
  busCase: Case,
  options: SolveOptions,
  tasks: TaskRunner,
  control: SolveControl = {},
): Promise<SolveResult> {
  const problem = buildProblem(busCase);
  const warm = options.startFrom && problem.busTypes.length ? warmStartFrom(problem, options.startFrom) : undefined;
  const { tripCount, stopCount } = problem.timetable;
  const start = !warm ? 'cold' : warm.plan ? 'valid' : 'broken';
  const params = paramsFor({ effort: options.effort ?? 'normal', tripCount, stopCount, start }, options.params);
  const run = new Run(problem, params, options, tasks, control);
  const incumbent = new Incumbent(run);
  try {
    const outcome = await runStages(run, incumbent, warm);
    run.advanceTo(1);
    run.reportProgress('audit');
    return { ...outcome, stats: run.stats };
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return { status: 'stopped', plan: incumbent.plan ?? null, stats: run.stats };
  }
}

async function runStages(run: Run, incumbent: Incumbent, warm?: WarmStart) {
  const { problem, options, params } = run;
  const failed = (status: 'impossible' | 'not-found' | 'refused', causes: Cause[]) => ({ status, plan: null, causes });

  // 1. What can be said without a search.
  const refusal = options.exact ? exactRefusal(problem.busCase) : null;
  if (refusal) return failed('refused', [causeOf('size', refusal)]);
  const floor = run.timed('duties', () => fleetFloorOf(problem));
  const causes = run.timed('duties', () => provenCauses(problem, floor));
  if (causes.length) return failed('impossible', causes);

  const search = { run, incumbent, trials: new Trials(run, storedCutPool(problem, options.cuts)) };
  const solved = (plan: Plan) => ({ status: 'solved' as const, plan, cuts: search.trials.cuts.toStore() });
  if (options.keepDuties) {
    if (warm) await redispatch(search, warm);
    return incumbent.plan ? solved(incumbent.plan) : failed('not-found', [DUTIES_DO_NOT_FIT]);
  }

  // 2. A first plan. The simple bound fills a worker that would be idle.
  const prove = async (maxArcs: number) => incumbent.raiseBound(await proveBound(run, floor.buses, maxArcs));
  const [first] = await Promise.all([findFirstPlan(search, floor.chains, warm), prove(0)]);

  // 3. Better plans, and the strong bound. That keeps a worker busy for long, so with too few it comes last.
  const improving = async () => {
    if (!incumbent.plan) return;
    run.advanceTo(0.1);
    await improve(search, first.state, floor.buses);
    if (!options.exact) run.emit({ kind: 'searched', result: { ...solved(incumbent.plan), stats: run.stats } });
  };
  const proving = async () => options.exact || incumbent.isImpossible || prove(params.bound.maxArcs);
  if (incumbent.plan) await run.control.afterFirstPlan?.();
  await (run.tasks.workerCount > params.bound.searchWorkers
    ? Promise.all([proving(), improving()])
    : improving().then(proving));

  // 4. The proof, if asked for.
  if (options.exact) {
    const { plan, lowerBound } = await proveOptimum(run, floor.buses, incumbent.cost);
    incumbent.offer(plan);
    incumbent.raiseBound(lowerBound);
  }

  if (incumbent.plan) return solved(incumbent.plan);
  const isProven = incumbent.isImpossible || !floor.isPossible;
  const miss = nearestMiss(problem, { ...first, best: first.state.best, refusal: incumbent.refusal }, isProven);
  return failed(isProven ? 'impossible' : 'not-found', [miss]);
}
