import { isSameData } from '../../model/same-case';
import { hasBody, newId, type Entry, type Item, type Kind } from '../../persistence/records';
import { fromLocalStorage, holdsWork } from '../../persistence/version-1';
import { listEntries, readItem, removeItem, writeItem } from '../../persistence/work';
import { Connection } from './connection.svelte';
import { askToKeepWork } from './keeping';
import { toasts } from './toasts.svelte';

/**
 * All that users have made. A change shows at once, is written as soon as can be, and reaches the other tabs.
 * Nothing is written over a version that this tab has not seen: the later one gets an id of its own.
 */
export class Store {
  /** The newest first. */
  entries = $state.raw<Entry[]>([]);
  readonly connection = new Connection(() => void this.#refresh());
  readonly ready: Promise<void>;
  /** Hears that an item has had to take a new id. */
  onMoved?: (id: string, newId: string) => void;

  /** What could not be written stays here for the next try. */
  readonly #unsaved = new Map<string, Item>();
  /** By id, the revision that the next write builds on. */
  readonly #bases = new Map<string, string>();
  readonly #tabs = new BroadcastChannel('busbar.tabs.2');
  #queue = Promise.resolve();

  constructor() {
    this.#tabs.onmessage = () => void this.#refresh();
    this.ready = this.#refresh().then(() => this.#takeFromLocalStorage());
  }

  get problem(): string {
    return this.connection.problem;
  }

  /** Whether closing the tab now would lose something. */
  get hasUnsavedWork(): boolean {
    return [...this.#unsaved.values()].some(({ entry }) => !entry.unlisted);
  }

  list(kind: Kind): Entry[] {
    return this.entries.filter((entry) => entry.kind === kind && !entry.unlisted);
  }

  find(id: string | undefined): Entry | undefined {
    return this.entries.find((entry) => entry.id === id);
  }

  async read(id: string): Promise<Item | undefined> {
    return this.#unsaved.get(id) ?? this.connection.use((database) => readItem(database, id));
  }

  /** Lets later writes build on an item as it was read. False if this tab had been building on another version. */
  buildOn({ id, revision }: Entry): boolean {
    if (this.#unsaved.has(id)) return true;
    const basis = this.#bases.get(id) ?? revision;
    this.#bases.set(id, revision);
    return basis === revision;
  }

  /** Dated now, unless `savedAt` is given apart. Without an id, it is a new item. */
  put(fields: Partial<Entry> & Pick<Entry, 'kind' | 'name'>, body?: unknown, savedAt?: number): string {
    savedAt ??= Math.max(Date.now(), (this.entries[0]?.savedAt ?? 0) + 1);
    const entry = { ...fields, id: fields.id ?? newId(), savedAt, revision: newId() };
    this.#unsaved.set(entry.id, { entry, body });
    this.#show(this.entries);
    void this.flush();
    return entry.id;
  }

  /** With `what`, a toast names it and offers it back. */
  async remove(id: string, what?: string): Promise<void> {
    const item = what ? await this.read(id) : undefined;
    this.#unsaved.delete(id);
    this.entries = this.entries.filter((entry) => entry.id !== id);
    await this.#inTurn(async () => {
      await this.connection.write((database) => removeItem(database, id));
      this.#tabs.postMessage(id);
    });
    const run = () => void (item && this.put(item.entry, item.body, item.entry.savedAt));
    if (what) toasts.show(`“${what}” is deleted.`, { action: { label: 'Undo', run } });
  }

  /** Settles when all that is waiting has been tried. */
  flush(): Promise<void> {
    return this.#inTurn(async () => {
      if (!this.#unsaved.size) return;
      for (const id of [...this.#unsaved.keys()]) if (!(await this.#write(id))) return;
      this.connection.problem = '';
    });
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    return (this.#queue = this.#queue.then(work));
  }

  #show(stored: Entry[]): void {
    const unsaved = [...this.#unsaved.values()].map(({ entry }) => entry);
    this.entries = [...unsaved, ...stored.filter(({ id }) => !this.#unsaved.has(id))].sort(
      (a, b) => b.savedAt - a.savedAt,
    );
  }

  #refresh(): Promise<void> {
    void this.#inTurn(async () => {
      const stored = await this.connection.use(listEntries);
      if (!stored) return;
      // An entry with no body is on screen as it is stored, so the next change builds on it.
      for (const entry of stored) if (!hasBody(entry)) this.buildOn(entry);
      const known = new Map(this.entries.map((entry) => [entry.id + entry.revision, entry]));
      this.#show(stored.map((entry) => known.get(entry.id + entry.revision) ?? entry));
    });
    return this.flush();
  }

  async #write(id: string): Promise<boolean> {
    const item = this.#unsaved.get(id);
    if (!item) return true;
    const outcome = await this.connection.write((database) => writeItem(database, item, this.#bases.get(id)));
    if (outcome === 'conflict') return this.#keepBoth(id);
    if (!outcome) return false;
    this.#bases.set(id, item.entry.revision);
    if (this.#unsaved.get(id) === item) this.#unsaved.delete(id);
    this.#tabs.postMessage(id);
    if (!item.entry.unlisted) askToKeepWork();
    return true;
  }

  async #keepBoth(id: string): Promise<boolean> {
    const theirs = await this.connection.use((database) => readItem(database, id));
    const ours = this.#unsaved.get(id);
    if (!ours || !theirs) return !ours;
    if (isSameData([ours.entry.data, ours.body], [theirs.entry.data, theirs.body]))
      return (this.#bases.set(id, theirs.entry.revision), this.#write(id));
    this.#unsaved.delete(id);
    const copyId = this.put({ ...ours.entry, id: undefined }, ours.body);
    this.onMoved?.(id, copyId);
    if (!ours.entry.unlisted) toasts.warn('Another tab has changed this too. Both versions are now in the library.');
    void this.#refresh();
    return this.#write(copyId);
  }

  /** The keys go only once what they held is safe. */
  async #takeFromLocalStorage(): Promise<void> {
    try {
      const stored = Object.entries<string>(localStorage).filter(([key]) => holdsWork(key));
      for (const entry of fromLocalStorage(Object.fromEntries(stored))) this.put(entry);
      await this.flush();
      if (!this.hasUnsavedWork) for (const [key] of stored) localStorage.removeItem(key);
    } catch {
      // A browser that refuses localStorage has nothing in it.
    }
  }
}
