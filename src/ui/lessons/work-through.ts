import { FIGURES, measure, type Readings } from '../../formats/lessons/figures';
import type { CheckedLesson } from '../../formats/lessons/parse-lesson';
import { recipeNear, type Recipe } from '../../formats/files/link/recipe';
import type { Round } from '../../insight/decomposition';
import { helpEachOther } from '../../insight/mutual-help';
import type { Case } from '../../model/case';
import { isReallyCheaper } from '../../model/cost-items';
import type { Solved } from '../../model/plan';
import { isSameProblem } from '../../model/same-case';
import type { Result } from '../../persistence/records';
import type { Solve } from '../../solver/types';
import { pinsOfPlan } from '../map/site-design';
import type { Outcome, Staging } from './staging';

export interface LessonPlanner {
  /** Undefined where the recipe gives no plan. */
  make(busCase: Case, recipe: Recipe): Promise<Result | undefined>;
  solve: Solve;
  decompose(solved: Solved): Promise<Round[]>;
}

export type Observed = Outcome & { readings: Readings };

/** What a lesson keeps of one solve. `solved` is undefined where there is no plan. */
export async function observed(
  { figures }: CheckedLesson,
  solved: Solved | undefined,
  { decompose }: LessonPlanner,
): Promise<Observed> {
  if (!solved) return { readings: measure(null, figures) };
  const rounds = figures.some((name) => FIGURES[name].needsRounds) ? await decompose(solved) : [];
  return { readings: measure({ ...solved, rounds }, figures), built: pinsOfPlan(solved.busCase, solved.plan) };
}

/** Lets the plans of the start and of the steps so far help each other. Gives the new plans of those that have gained. */
export async function gains(plans: (Result | undefined)[], { make, solve }: LessonPlanner): Promise<Result[]> {
  const all = plans.filter((each) => each !== undefined);
  const given = all.filter((each) => each === all.find(({ busCase }) => isSameProblem(busCase, each.busCase)));
  const gained: Result[] = [];
  for (const [at, plan] of (await helpEachOther(given, solve)).entries()) {
    const { busCase, plan: own } = given[at];
    const made = plan && isReallyCheaper(plan.cost, own.cost) && (await make(busCase, recipeNear({ busCase, plan })));
    if (made && made.plan.cost.total < own.cost.total)
      gained.push({ ...made, plan: { ...made.plan, lowerBound: own.lowerBound } });
  }
  return gained;
}

/** An earlier step's figures, for a plan that has since gained. Its decomposition is not run again. */
export function remeasured({ figures }: CheckedLesson, readings: Readings | undefined, solved: Solved): Readings {
  const ofPlan = figures.filter((name) => !FIGURES[name].needsRounds);
  return { ...readings, ...measure({ ...solved, rounds: [] }, ofPlan) };
}

/** Takes a lesson as its file says. After its start and after each step, yields the figures of all so far. */
export async function* workThrough(
  lesson: CheckedLesson,
  staging: Staging,
  planner: LessonPlanner,
): AsyncGenerator<Readings[]> {
  const outcomes: Observed[] = [];
  const plans: (Result | undefined)[] = [];
  for (let count = 0; count <= lesson.steps.length; count++) {
    const { busCase } = staging.after(count, outcomes);
    const same = plans.findIndex((plan) => plan && isSameProblem(plan.busCase, busCase));
    plans.push(plans[same] ?? (await planner.make(busCase, { effort: lesson.effort })));
    for (const gained of same < 0 ? await gains(plans, planner) : [])
      for (const [at, plan] of plans.entries()) {
        if (!plan || !isSameProblem(plan.busCase, gained.busCase)) continue;
        plans[at] = gained;
        if (at < count) outcomes[at].readings = remeasured(lesson, outcomes[at].readings, gained);
      }
    const isUnchanged = count > 0 && !lesson.steps[count - 1].change;
    outcomes.push(isUnchanged ? { ...outcomes[count - 1] } : await observed(lesson, plans[count], planner));
    yield outcomes.map(({ readings }) => readings);
  }
}
