import * as v from 'valibot';
import type { Recipe } from '../../formats/files/link/recipe';
import { applyLevels } from '../../model/levels';
import { caseKey } from '../../model/same-case';
import { caseBodySchema, newId, type CaseBody, type Item } from '../../persistence/records';
import { saveFile } from '../widgets/files';
import type { Draft } from './draft';
import { EXAMPLES } from '../../model/examples';
import type { Holdings } from './holdings';
import { Task } from './task.svelte';
import { toasts } from './toasts.svelte';
import type { Change, OpenOptions } from './workbench.svelte';

const LAST_CASE_KEY = 'busbar.case';
/** Unlisted cases that are stored, so that a few open tabs can each reload. */
const MOST_UNLISTED = 6;

/** Tells of a record that cannot be read, and offers what there is of it. */
export function reportDamaged(what: string, { body }: Item): undefined {
  const run = () => saveFile('busbar-damaged-record.json', JSON.stringify(body ?? null));
  const action = { label: 'Download it', run };
  toasts.show(`${what} is damaged and cannot be opened. It has been left as it is.`, { tone: 'error', action });
}

interface SavedOptions extends Pick<OpenOptions, 'lesson'> {
  /** A link's plan, which is shown again if the case still has that key. */
  linked?: { recipe: Recipe; key: string };
}

/** Saves each change of the open case, and opens examples and saved cases. */
export class Cases {
  /** What is stored has been read. */
  readonly ready: Promise<void>;
  /** A slow opening must not replace a case that was asked for after it. */
  readonly #opening = new Task<boolean>();
  /** The user's own case: the last one open that no lesson staged. */
  #ownId?: string;
  #openId?: string;

  constructor(private readonly page: Holdings) {
    this.ready = page.store.ready.then(() => this.placeNotes());
    page.workbench.onChange((change) => this.#follow(change));
    page.store.onMoved = (id, newId) => page.workbench.amend({ id: newId }, id);
    try {
      this.#ownId = sessionStorage.getItem(LAST_CASE_KEY) ?? localStorage.getItem(LAST_CASE_KEY) ?? undefined;
    } catch {
      // A visit then opens the newest saved case.
    }
  }

  /** Earlier releases kept notes under a case's name. Those go to the cases that have it, or wait for the first that does. */
  async placeNotes(): Promise<void> {
    const { store, workbench } = this.page;
    for (const { id, slot, student = '', data } of store.list('notes')) {
      const namesakes = store.entries.filter(
        ({ kind, name, unlisted }) => kind === 'case' && name === slot && unlisted !== 'staged',
      );
      const listed = namesakes.filter(({ unlisted }) => !unlisted);
      let isPlaced = false;
      for (const entry of listed.length ? listed : namesakes.slice(0, 1)) {
        const isOpen = entry.id === workbench.draft?.id;
        const draft = isOpen ? workbench.draft : await this.read(entry.id, { toEdit: true });
        if (!draft) continue;
        const fields = { notes: { ...draft.notes, [student]: String(data) }, unlisted: undefined };
        if (isOpen) workbench.amend(fields);
        else this.save({ ...draft, ...fields }, entry.savedAt);
        isPlaced = true;
      }
      if (isPlaced) await store.remove(id);
    }
  }

  save({ id, origin, unlisted, base, levels, busCase, startId, notes, design }: Draft, savedAt?: number): void {
    const body: CaseBody = { example: origin.example, origin: origin.busCase, base, levels, startId, notes, design };
    const [resultIds, student] = [[caseKey(busCase), startId ?? []].flat(), this.page.students.id];
    this.page.store.put(
      { id, kind: 'case', name: base.name, trips: base.trips.length, unlisted, resultIds, student },
      body,
      savedAt,
    );
  }

  /** Undefined if it is gone or damaged. With `toEdit`, later saves build on this version. */
  async read(id: string, { toEdit = false } = {}): Promise<Draft | undefined> {
    const { store, workbench } = this.page;
    const item = await store.read(id);
    if (!item) return undefined;
    const { success, output } = v.safeParse(caseBodySchema, item.body);
    if (!success) return reportDamaged('The saved case', item);
    // Undo must not write this tab's old steps over what another tab has made of the case.
    if (toEdit && !store.buildOn(item.entry)) workbench.amend({ id: newId() }, id);
    const { example, origin, ...rest } = output;
    const busCase = applyLevels(rest.base, rest.levels);
    return { ...rest, id, unlisted: item.entry.unlisted, origin: { example, busCase: origin }, busCase };
  }

  async openExample(example = EXAMPLES[0].id): Promise<void> {
    await this.#opening.run(async (signal) => {
      const busCase = await this.page.services.loadExample(example);
      if (!signal.aborted) this.page.workbench.open(busCase, { origin: { example, busCase }, unlisted: 'opened' });
      return true;
    });
    const action = { label: 'Try again', run: () => void this.openExample(example) };
    if (this.#opening.error)
      toasts.show('The example could not be loaded. Check the network.', { tone: 'error', action });
  }

  /** False if it is gone or damaged. */
  async openSaved(id: string, { lesson, linked }: SavedOptions = {}): Promise<boolean> {
    const { workbench, store } = this.page;
    const isOpened = await this.#opening.run(async (signal) => {
      let draft = workbench.draft?.id === id ? workbench.draft : await this.read(id, { toEdit: true });
      // What another student left stays as it is: a change to it becomes a case of its own.
      if (draft && draft !== workbench.draft && this.page.students.isOthers(store.find(id)))
        draft = { ...draft, id: newId(), unlisted: 'opened', notes: undefined };
      const recipe = draft && linked?.key === caseKey(draft.busCase) ? linked.recipe : undefined;
      if (draft && !signal.aborted) workbench.restore(draft, { lesson, recipe });
      return Boolean(draft);
    });
    return isOpened ?? !this.#opening.error;
  }

  /** Goes on where the user left off with a case of their own, or else opens an example. */
  async openOwn(example?: string): Promise<void> {
    const { store } = this.page;
    await this.ready;
    const last =
      store.find(this.#ownId) ?? store.entries.find(({ kind, unlisted }) => kind === 'case' && unlisted !== 'staged');
    if (!last || !(await this.openSaved(last.id))) await this.openExample(example);
  }

  #follow({ kind, draft }: Change): void {
    const { store, view } = this.page;
    const isArrival = kind === 'restore' || draft.id !== this.#openId;
    this.#openId = draft.id;
    if (isArrival && kind !== 'amend') view.selection = null;
    if (!isArrival || !store.find(draft.id)) this.save(draft);
    if (draft.unlisted !== 'staged') this.#noteOwn(draft.id);
    if (kind !== 'open') return;
    this.#opening.stop();
    void this.placeNotes();
    const spare = store.entries.filter(({ id, unlisted }) => unlisted && id !== this.#ownId);
    for (const { id } of spare.slice(MOST_UNLISTED)) void store.remove(id);
  }

  #noteOwn(id: string): void {
    this.#ownId = id;
    try {
      for (const place of [sessionStorage, localStorage]) place.setItem(LAST_CASE_KEY, id);
    } catch {
      // As in the constructor.
    }
  }
}
