import type { Link, LinkedView } from '../../formats/link/link';
import { InputError } from '../../model/input-error';
import { toasts, view, workbench } from '../state';
import { EXAMPLES, loadExample } from '../state/examples';
import { openLastCase, openSaved } from '../state/opening';
import { showView } from './current-link';

/** What the page keeps with each history entry that it has written. A link from outside comes without one. */
export interface Stamp {
  version: 1;
  hash: string;
  caseId: string;
  view: LinkedView;
}

export function ownStamp(): Stamp | undefined {
  const stamp: Partial<Stamp> | null = history.state;
  return stamp?.version === 1 && stamp.hash === location.hash ? (stamp as Stamp) : undefined;
}

/** A link that names no case was written with this one in mind: the page opened on it when links were defined. */
const EXAMPLE_OF_BARE_LINKS = 'skovde-showcase';

const findExample = async (id: string) => (EXAMPLES.some((example) => example.id === id) ? loadExample(id) : undefined);

/** Lessons are loaded only for an address that has one, or to leave one. */
async function prepareLesson({ lesson: reference }: LinkedView) {
  if (reference === undefined && !view.lesson) return undefined;
  const { lessons } = await import('../lessons/lessons.svelte');
  return { lessons, lesson: reference === undefined ? undefined : await lessons.prepare(reference) };
}

/** A reload, Back or Forward: the saved case with its plan. False if that is gone. */
async function resume({ caseId, view: linkedView }: Stamp, isCurrent: () => boolean): Promise<boolean> {
  const prepared = await prepareLesson(linkedView);
  if (!isCurrent()) return true;
  if (workbench.draft?.id !== caseId && !(await openSaved(caseId))) return false;
  if (!isCurrent()) return true;
  if (prepared?.lesson) prepared.lessons.enter(prepared.lesson);
  else prepared?.lessons.leave();
  showView(linkedView);
  return true;
}

async function openLink(link: Link, isCurrent: () => boolean): Promise<void> {
  const prepared = await prepareLesson(link);
  if (!isCurrent()) return;
  if (link.case) {
    const { origin, base, levels } = link.case;
    workbench.open(base, {
      example: origin.example,
      origin: origin.busCase,
      levels,
      linked: true,
      outline: link.outline,
    });
  }
  if (!prepared?.lesson) prepared?.lessons.leave();
  else if (link.case) prepared.lessons.enter(prepared.lesson);
  else prepared.lessons.start(prepared.lesson);
  if (!workbench.draft) await openLastCase(EXAMPLE_OF_BARE_LINKS);
  showView({ ...link, tab: link.tab ?? (prepared?.lesson && view.tab) });
}

/** Shows what the address asks for. Whatever goes wrong, a case is open afterwards. */
export async function arrive(isCurrent: () => boolean): Promise<void> {
  const [{ hash }, stamp] = [location, ownStamp()];
  try {
    if (stamp && (await resume(stamp, isCurrent))) return;
    if (hash) {
      const { readLink } = await import('../../formats/link/read-link');
      await openLink(await readLink(hash, findExample, toasts.warn), isCurrent);
    }
  } catch (error) {
    const why = error instanceof InputError ? error.message : 'Check the network, and open it again.';
    toasts.show(`This link cannot be opened. ${why} What you see is not the linked case.`, { tone: 'error' });
  }
  if (!workbench.draft && isCurrent()) await openLastCase();
}
