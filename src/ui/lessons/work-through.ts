import { FIGURES, measure, type Readings } from '../../formats/lesson/figures';
import type { CheckedLesson } from '../../formats/lesson/parse-lesson';
import type { Round } from '../../insight/decomposition';
import type { Case } from '../../model/case';
import type { Solved } from '../../model/plan';
import { pinsOfPlan } from '../map/site-design';
import type { Outcome, Staging } from './staging';

export type Decompose = (solved: Solved) => Promise<Round[]>;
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

/** Takes a lesson as its file says, and yields the figures of its start and then of each step. */
export async function* workThrough(
  lesson: CheckedLesson,
  staging: Staging,
  solve: (busCase: Case) => Promise<Solved | null>,
  decompose: Decompose,
): AsyncGenerator<Readings> {
  const outcomes: Observed[] = [];
  for (let count = 0; count <= lesson.steps.length; count++) {
    const isUnchanged = count > 0 && !lesson.steps[count - 1].change;
    outcomes.push(
      isUnchanged
        ? outcomes[count - 1]
        : await observed(lesson, await solve(staging.after(count, outcomes).busCase), decompose),
    );
    yield outcomes[count].readings;
  }
}
