import { PLAN_SLOTS } from '../../persistence/case-store';
import { newId, type PlanRecord } from '../../persistence/records';
import type { Draft } from './draft';
import { askToKeepWork } from './keeping';
import type { CasePlans } from './plan-memory';
import type { Storage } from './storage.svelte';
import { toasts } from './toasts.svelte';
import type { Workbench } from './workbench.svelte';

const LAST_CASE_KEY = 'busbar.case';

/** The case that this tab had open before a reload, or else the one that any tab had open last. */
export function lastCaseId(): string | null {
  try {
    return sessionStorage.getItem(LAST_CASE_KEY) ?? localStorage.getItem(LAST_CASE_KEY);
  } catch {
    return null;
  }
}

function noteLastCase(id: string): void {
  try {
    for (const place of [sessionStorage, localStorage]) place.setItem(LAST_CASE_KEY, id);
  } catch {
    // A reload then opens the newest saved case.
  }
}

interface Unsaved {
  draft?: Draft;
  plans?: CasePlans;
}

/** Writes each change at once. Changes that come during a write are written together after it. */
export class Autosave {
  readonly #workbench: Workbench;
  readonly #storage: Storage;
  /** By case id. What could not be written stays here for the next try. */
  readonly #unsaved = new Map<string, Unsaved>();
  readonly #writtenPlans = new Map<string, WeakRef<PlanRecord>>();
  #queue = Promise.resolve();

  constructor(workbench: Workbench, storage: Storage) {
    this.#workbench = workbench;
    this.#storage = storage;
    workbench.onChange(({ kind, draft }) => {
      noteLastCase(draft.id);
      if (kind !== 'restore') void this.#add(draft.id, { draft });
    });
  }

  /** Whether closing the tab now would lose an edit. */
  get hasUnsavedWork(): boolean {
    return [...this.#unsaved.values()].some(({ draft }) => draft?.kept);
  }

  savePlans(plans: CasePlans): Promise<void> {
    const { draft } = this.#workbench;
    return draft ? this.#add(draft.id, { plans }) : this.#queue;
  }

  /** Settles when all that is waiting has been tried. */
  flush(): Promise<void> {
    return (this.#queue = this.#queue.then(async () => {
      if (!this.#unsaved.size) return;
      for (const [id, unsaved] of [...this.#unsaved]) {
        if (!(await this.#write(id, unsaved))) return;
        if (this.#unsaved.get(id) === unsaved) this.#unsaved.delete(id);
      }
      this.#storage.recovered();
    }));
  }

  #add(id: string, unsaved: Unsaved): Promise<void> {
    this.#unsaved.set(id, { ...this.#unsaved.get(id), ...unsaved });
    return this.flush();
  }

  #write(id: string, { draft, plans }: Unsaved): Promise<boolean | undefined> {
    return this.#storage.write(async ({ cases }) => {
      if (draft) {
        const { origin, base, levels, kept } = draft;
        const record = { example: origin.example, origin: origin.busCase, base, levels };
        if ((await cases.save(id, record, kept)) === 'conflict') return this.#keepBothVersions(id);
        if (kept) askToKeepWork();
      }
      for (const slot of PLAN_SLOTS) {
        const plan = plans?.[slot];
        if (!plan || this.#writtenPlans.get(id + slot)?.deref() === plan) continue;
        await cases.savePlan(id, slot, plan);
        this.#writtenPlans.set(id + slot, new WeakRef(plan));
      }
      return true;
    });
  }

  #keepBothVersions(id: string): true {
    const copyId = newId();
    const unsaved = this.#unsaved.get(id) ?? {};
    this.#unsaved.delete(id);
    if (this.#workbench.draft?.id === id) {
      this.#workbench.moveTo(copyId);
      noteLastCase(copyId);
    }
    void this.#add(copyId, unsaved);
    toasts.show('Another tab has changed this case too. Both versions are now in the library.', {
      tone: 'warning',
      stays: true,
    });
    return true;
  }
}
