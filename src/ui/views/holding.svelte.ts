import { sum } from 'd3-array';
import { untrack } from 'svelte';
import { holds, knownRisk, statedRisk, type Risk } from '../../analysis/bad-day/risk';
import { COLD } from '../../formats/files/link/recipe';
import type { MarginSearch, MarginTrial } from '../../insight/margins';
import type { Case } from '../../model/case';
import { dayTypesOf } from '../../model/days';
import { absorbEdit } from '../../model/levels';
import { isAnyMargin, marginsOf } from '../../model/margins';
import { inSlices } from '../charts/in-turn';
import { page, results, solving, workbench, type Solved } from '../state';
import { offerUndo } from '../state/offer-undo';
import { resultId } from '../state/results.svelte';
import { following, Task } from '../state/task.svelte';

const riskOf = (solved: Solved, signal: AbortSignal) =>
  knownRisk(solved) ??
  new Promise<Risk>((resolve) => signal.addEventListener('abort', inSlices(statedRisk(solved), resolve)));

/** The risk of a plan, worked out in slices. It is undefined meanwhile, and never another plan's. */
export function followRisk(solved: () => Solved | undefined): Task<Risk> {
  return following(() => {
    const asked = solved();
    return asked && ((signal) => riskOf(asked, signal));
  });
}

interface Holding {
  /** The case that it speaks of: the one searched from, and then the one with the margins. */
  busCase: Case;
  trials: MarginTrial[];
  mostTrials: number;
  search?: MarginSearch;
}

/** "Make it hold". It goes on while the user looks at other tabs, and is dropped when the case changes. */
export const holding = new Task<Holding>();

workbench.onChange(({ draft }) => {
  if (draft.busCase !== holding.result?.busCase) holding.clear();
});

/** The draft of a new town whose margins no search has yet seen through. */
let unfittedId: string | undefined;

/** Over all day types. A larger town's search ends so late that its user is reading the plan by then. */
const MOST_TRIPS_TO_TRIM_UNASKED = 600;
const isSlowToTrim = (busCase: Case) =>
  sum(dayTypesOf(busCase), (day) => day.busCase.trips.length) > MOST_TRIPS_TO_TRIM_UNASKED;

export function makeItHold({ busCase, plan }: Solved, { isUnasked = false } = {}): void {
  void holding.run(async (signal, report) => {
    let now: Holding = { busCase, trials: [], mostTrials: 1 };
    if (isUnasked && isSlowToTrim(busCase) && holds(await riskOf({ busCase, plan }, signal))) return now;
    report(now);
    const { findMargins, MOST_MARGIN_TRIALS: mostTrials } = await import('../../insight/margins');
    const search = await findMargins({ busCase, plan }, page.aside(signal), {
      signal,
      cuts: await page.storedCuts(busCase),
      onTrial: (trial) => report((now = { busCase, mostTrials, trials: [...now.trials, trial] })),
    });
    unfittedId = undefined;
    if (search.status !== 'found' && search.status !== 'trimmed') return { ...now, search };
    const { best } = search;
    await results.keep({ busCase: best.busCase, plan: best.plan, recipe: COLD, finished: true });
    signal.throwIfAborted();
    report((now = { ...now, busCase: best.busCase, search }));
    const step = search.status === 'trimmed' ? 'Trim the margins' : 'Make it hold';
    if (workbench.draft) workbench.replace(step, absorbEdit(workbench.draft, best.busCase));
    if (!isUnasked) return now;
    // It is no what-if of the user's, so theirs are measured from it.
    workbench.amend({ startId: resultId(best.busCase) });
    offerUndo(
      search.status === 'trimmed'
        ? 'The margins are trimmed: the plan holds for less.'
        : 'The margins are raised, so that the plan holds.',
    );
    return now;
  });
}

/** Fits a new town's margins, once it has a plan. A change before then calls that off, until a file is added to the town. */
export function fitMarginsUnasked({ isNewTown }: { isNewTown: boolean }): void {
  const { busCase, draft, lesson } = workbench;
  if (isNewTown) unfittedId = draft?.id;
  if (lesson || unfittedId !== draft?.id || !isAnyMargin(marginsOf(busCase))) return;
  const end = $effect.root(() => {
    $effect(() => {
      const { shown } = workbench;
      const isCurrent = workbench.busCase === busCase;
      if (isCurrent && solving.busy) return;
      untrack(() => {
        if (isCurrent && solving.status === 'solved' && shown?.busCase === busCase)
          makeItHold(shown, { isUnasked: true });
      });
      if (!isCurrent || solving.status !== 'too-large') end();
    });
  });
}
