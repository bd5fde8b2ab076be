import { FIGURES, measure, type Readings } from '../../formats/lesson/figures';
import type { CheckedLesson } from '../../formats/lesson/parse-lesson';
import type { Round } from '../../insight/decomposition';
import type { Case } from '../../model/case';
import type { Plan, Solved } from '../../model/plan';
import { pinsOfPlan } from '../map/site-design';
import type { Outcome, Staging } from './staging';

export type Decompose = (solved: Solved) => Promise<Round[]>;
export type Help = (plans: Solved[]) => Promise<(Plan | null)[]>;
export type Observed = Outcome & { readings: Readings };

/** What a lesson keeps of one solve. `solved` is null where there is no plan. */
export async function observed(
  { figures }: CheckedLesson,
  solved: Solved | null,
  decompose: Decompose,
): Promise<Observed> {
  if (!solved) return { readings: measure(null, figures) };
  const rounds = figures.some((name) => FIGURES[name].needsRounds) ? await decompose(solved) : [];
  return { readings: measure({ ...solved, rounds }, figures), built: pinsOfPlan(solved.busCase, solved.plan) };
}

/** The plans of the start and of the steps so far, once they have helped each other. One that has not gained is the same object. */
export async function helped(plans: (Solved | null)[], help: Help): Promise<(Solved | null)[]> {
  const given = [...new Set(plans)].filter((solved) => solved !== null);
  const best = await help(given);
  return plans.map((solved) => {
    const plan = solved && best[given.indexOf(solved)];
    return plan && plan !== solved.plan ? { ...solved, plan } : solved;
  });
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
  { solve, decompose, help }: { solve: (busCase: Case) => Promise<Solved | null>; decompose: Decompose; help: Help },
): AsyncGenerator<Readings[]> {
  let outcomes: Observed[] = [];
  let plans: (Solved | null)[] = [];
  for (let count = 0; count <= lesson.steps.length; count++) {
    if (count > 0 && !lesson.steps[count - 1].change) {
      outcomes.push(outcomes[count - 1]);
      plans.push(plans[count - 1]);
    } else {
      const best = await helped([...plans, await solve(staging.after(count, outcomes).busCase)], help);
      outcomes = outcomes.map((outcome, at) => {
        const gained = best[at] !== plans[at] && best[at];
        return gained ? { ...outcome, readings: remeasured(lesson, outcome.readings, gained) } : outcome;
      });
      outcomes.push(await observed(lesson, best[count], decompose));
      plans = best;
    }
    yield outcomes.map(({ readings }) => readings);
  }
}
