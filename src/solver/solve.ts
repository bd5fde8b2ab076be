import type { Case } from '../model/case';
import type { Plan, PlanWay } from '../model/plan';
import { Trials } from './benders/trial';
import { paramsFor } from './params';
import { cutsToStore, storedCutPools } from './problem/cuts';
import { buildYear } from './problem/year';
import { Bounds, type BoundLimits } from './proof/bound';
import { provenCauses } from './proof/causes';
import { proveOptimum } from './proof/exact';
import { exactRefusal } from './proof/exact-size';
import { fleetFloorOf } from './proof/fewest-buses';
import { DUTIES_DO_NOT_FIT, nearestMiss } from './proof/nearest-miss';
import { causeOf, onDay } from './proof/words';
import { extentOf, Run, Stopped } from './runtime/run';
import type { TaskRunner } from './runtime/task';
import { findFirstPlan } from './search/first-plan';
import { improve, mend, redispatch } from './search/improve';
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
  const year = buildYear(busCase);
  const warm = options.startFrom && year.busTypes.length ? warmStartFrom(year, options.startFrom) : undefined;
  const start = !warm ? 'cold' : warm.plan ? 'valid' : 'broken';
  const params = paramsFor({ effort: options.effort ?? 'normal', ...extentOf(year), start }, options.params);
  const run = new Run(year, params, options, tasks, control);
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

function wayOf({ seconds, keepDuties, startFrom, cuts, exact }: SolveOptions): PlanWay {
  if (seconds !== undefined) return 'partial';
  if (keepDuties) return 'kept';
  if (startFrom ?? cuts) return 'warm';
  return exact ? 'exact' : 'cold';
}

async function runStages(run: Run, incumbent: Incumbent, warm?: WarmStart) {
  const { year, options, params } = run;
  const failed = (status: 'impossible' | 'not-found' | 'refused', causes: Cause[]) => ({ status, plan: null, causes });

  // 1. What can be said without a search.
  const refusal = options.exact ? exactRefusal(year.busCase) : null;
  if (refusal) return failed('refused', [causeOf('size', refusal)]);
  const floors = run.timed('duties', () => year.dayTypes.map(fleetFloorOf));
  for (const [day, problem] of year.dayTypes.entries()) {
    const causes = run.timed('duties', () => provenCauses(problem, floors[day]));
    if (causes.length)
      return failed(
        'impossible',
        causes.map((cause) => onDay(problem, cause)),
      );
  }
  const fewestBuses = floors.map(({ buses }) => buses);

  const search = { run, incumbent, trials: new Trials(run, storedCutPools(year, options.cuts), warm?.suppliedSites) };
  const solved = (plan: Plan) => ({
    status: 'solved' as const,
    plan: { ...plan, madeBy: run.madeBy(wayOf(options)) },
    cuts: cutsToStore(year, search.trials.cuts),
  });
  if (options.keepDuties) {
    if (warm) await redispatch(search, warm);
    return incumbent.plan ? solved(incumbent.plan) : failed('not-found', [DUTIES_DO_NOT_FIT]);
  }

  const chains = floors.map((floor) => floor.chains);
  if (options.onlyMends) {
    const first = warm && (await findFirstPlan(search, chains, warm));
    if (first && incumbent.plan) await mend(search, first);
    return incumbent.plan ? solved(incumbent.plan) : failed('not-found', [DUTIES_DO_NOT_FIT]);
  }

  // 2. A first plan. The simple bound fills a worker that would be idle.
  const bounds = new Bounds(run, Math.max(...fewestBuses));
  const prove = async (limits?: BoundLimits, takesTurns = true) =>
    incumbent.raiseBound(await bounds.prove(limits, takesTurns));
  const [first] = await Promise.all([findFirstPlan(search, chains, warm), prove()]);

  // 3. Better plans, and the strong bound. That keeps a worker busy for long, so with too few it comes last.
  const improving = async () => {
    if (!incumbent.plan) return;
    run.advanceTo(0.1);
    await improve(search, first.state, Math.max(...fewestBuses));
    if (!options.exact) run.emit({ kind: 'searched', result: { ...solved(incumbent.plan), stats: run.stats } });
  };
  const isBeside = run.tasks.workerCount > params.bound.searchWorkers;
  const proving = async () =>
    options.exact || incumbent.isImpossible || !params.bound.maxArcs || prove(params.bound, isBeside);
  if (incumbent.plan) await run.control.afterFirstPlan?.();
  await (isBeside ? Promise.all([proving(), improving()]) : improving().then(proving));

  // 4. The proof, if asked for.
  if (options.exact) {
    const { plan, lowerBound } = await proveOptimum(run, fewestBuses, incumbent.cost);
    incumbent.offer(plan);
    incumbent.raiseBound(lowerBound);
  }

  if (incumbent.plan) return solved(incumbent.plan);
  const impossibleDay = bounds.impossibleDay ?? year.dayTypes.find((_, day) => !floors[day].isPossible);
  const isProven = incumbent.isImpossible || impossibleDay !== undefined;
  const miss = nearestMiss(
    year,
    { ...first, impossibleDay, best: first.state.best, refusal: incumbent.refusal },
    isProven,
  );
  return failed(isProven ? 'impossible' : 'not-found', [miss]);
}
