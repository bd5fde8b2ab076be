import type { Link, LinkedView } from '../../formats/files/link/link';
import { COLD, type Recipe } from '../../formats/files/link/recipe';
import { InputError } from '../../model/input-error';
import { caseKey, isSameData } from '../../model/same-case';
import { EXAMPLES } from '../../model/examples';
import type { Page } from '../state/page';
import { toasts } from '../state/toasts.svelte';
import { currentView, showView } from './current-link';
import { opening, placeLeft } from './opening';

/** What the page keeps with each history entry that it has written. A link from outside comes without one. */
export interface Stamp {
  version: 1;
  hash: string;
  caseId: string;
  view: LinkedView;
  /** Where the plan on screen was a link's: its recipe, and the key of the case that it is for. */
  linked?: { recipe: Recipe; key: string };
}

/** A link that names no case was written with this one in mind: the page opened on it when links were defined. */
const EXAMPLE_OF_BARE_LINKS = 'skovde-showcase';

/** Lessons are loaded only for an address that has one, or to leave one. */
const lessonsOf = async (page: Page) => new (await import('../lessons/lessons')).Lessons(page);

/** A reload, Back or Forward: the saved case with its plan. False if that is gone. */
async function resume(page: Page, { caseId, view, linked }: Stamp, signal: AbortSignal): Promise<boolean> {
  const { workbench, cases } = page;
  if (workbench.draft?.id !== caseId || !isSameData(workbench.lesson?.reference, view.lesson)) {
    const lesson = view.lesson === undefined ? undefined : await (await lessonsOf(page)).prepareAgain(view.lesson);
    if (signal.aborted) return true;
    if (!(await cases.openSaved(caseId, { lesson, linked }))) return false;
  }
  if (!signal.aborted) showView(page, view);
  return true;
}

async function openLink(page: Page, link: Link, signal: AbortSignal): Promise<void> {
  const { workbench, view, cases } = page;
  const lessons = link.lesson !== undefined || workbench.lesson ? await lessonsOf(page) : undefined;
  const lesson = link.lesson === undefined ? undefined : await lessons?.prepare(link.lesson);
  if (signal.aborted) return;
  if (lesson && !lesson.entry.isBuiltIn) lessons?.keep(lesson.entry);
  if (link.case) {
    const recipe = link.recipe ?? (lesson ? { effort: lesson.entry.lesson.effort } : COLD);
    workbench.open(link.case.base, { ...link.case, unlisted: lesson ? 'staged' : 'opened', recipe, lesson });
  } else if (lesson) lessons?.start(lesson);
  else await lessons?.leave();
  if (!workbench.draft) await cases.openOwn(EXAMPLE_OF_BARE_LINKS);
  showView(page, { ...link, tab: link.tab ?? (lesson && view.tab) });
}

/** A copy of the one file opens as it came, the first time. After that, it goes on where its user left off. */
async function openCopy(page: Page, signal: AbortSignal): Promise<void> {
  const copy = await opening;
  if (!copy) return;
  const left = placeLeft<Stamp>(copy);
  if (!left || !(await resume(page, left, signal))) return openLink(page, copy.link, signal);
  const label = `Open the file’s ${copy.link.lesson ? 'lesson' : 'case'}`;
  const run = () => void openLink(page, copy.link, new AbortController().signal);
  toasts.show('This is where you left off.', { action: { label, run } });
}

/** Shows what an address asks for. Whatever goes wrong, a case is open afterwards. */
export async function arrive(page: Page, hash: string, stamp: Stamp | undefined, signal: AbortSignal): Promise<void> {
  const findExample = async (id: string) =>
    EXAMPLES.some((example) => example.id === id) ? page.services.loadExample(id) : undefined;
  try {
    await page.ready;
    if (stamp && (await resume(page, stamp, signal))) return;
    if (hash) {
      const { readLink } = await import('../../formats/files/link/read-link');
      await openLink(page, await readLink(hash, findExample, toasts.warn), signal);
    } else await openCopy(page, signal);
  } catch (error) {
    const why = error instanceof InputError ? error.message : 'Check the network, and open it again.';
    toasts.show(`This link cannot be opened. ${why} What you see is not the linked case.`, { tone: 'error' });
  }
  if (!page.workbench.draft && !signal.aborted) await page.cases.openOwn();
}

/** Describes the page as it stands, all but its hash. */
export function stampOf(page: Page): Stamp | undefined {
  const { draft } = page.workbench;
  const recipe = page.solving.linkedRecipe;
  return draft
    ? {
        version: 1,
        hash: '',
        caseId: draft.id,
        view: currentView(page),
        linked: recipe && { recipe, key: caseKey(draft.busCase) },
      }
    : undefined;
}
