import { SvelteMap } from 'svelte/reactivity';
import { newId, type Entry, type PlanRecord } from '../../persistence/records';
import { storage, toasts, type Solved } from '../state';
import { reportUnreadable } from '../state/opening';

/** The two plans that can be compared without saving. */
export const [START, CURRENT] = ['start', 'current'];

/** The runs saved for comparing. They last until the tab closes even where the browser stores nothing. */
class Runs {
  entries = $state.raw<Entry[]>([]);
  /** Ids in the order chosen. The first is the one that the others are compared with. */
  chosen = $state.raw([START, CURRENT]);
  readonly records = new SvelteMap<string, PlanRecord>();
  /** Those that storage would not take. */
  #unstored: Entry[] = [];

  async refresh(): Promise<void> {
    const listing = (await storage.stores())?.runs.list();
    const stored = (await listing?.catch((error) => reportUnreadable('The list of runs', error))) ?? [];
    this.entries = [...this.#unstored, ...stored];
  }

  async toggle(id: string): Promise<void> {
    this.chosen = this.chosen.includes(id) ? this.chosen.filter((other) => other !== id) : [...this.chosen, id];
    if (id === START || id === CURRENT || (await this.#read(id))) return;
    this.chosen = this.chosen.filter((other) => other !== id);
  }

  async save(name: string, { busCase, plan }: Solved, finished: boolean): Promise<void> {
    const entry = { id: newId(), name, savedAt: Date.now() };
    await this.#write(entry, { busCase, plan, finished });
    this.chosen = [...this.chosen.filter((id) => id !== CURRENT), entry.id, CURRENT];
  }

  async remove(entry: Entry): Promise<void> {
    const record = await this.#read(entry.id);
    this.#unstored = this.#unstored.filter(({ id }) => id !== entry.id);
    this.records.delete(entry.id);
    await storage.write(({ runs }) => runs.remove(entry.id));
    await this.refresh();
    const action = record && { label: 'Undo', run: () => void this.#write(entry, record) };
    toasts.show(`“${entry.name}” is deleted.`, { action });
  }

  async #read(id: string): Promise<PlanRecord | undefined> {
    if (this.records.has(id)) return this.records.get(id);
    const reading = (await storage.stores())?.runs.load(id);
    const record = await reading?.catch((error) => void reportUnreadable('The saved run', error));
    if (record) this.records.set(id, record);
    return record;
  }

  async #write(entry: Entry, record: PlanRecord): Promise<void> {
    this.records.set(entry.id, record);
    const isStored = await storage.write(({ runs }) => runs.save(entry, record).then(() => true));
    if (!isStored) this.#unstored.unshift(entry);
    await this.refresh();
  }
}

export const runs = new Runs();
