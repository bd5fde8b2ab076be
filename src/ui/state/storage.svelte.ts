import { isDiskFull } from '../../persistence/database';
import { openStores, type Stores } from '../../persistence/stores';

/** A browser that neither opens the database nor refuses must not hold up the first solve. */
const PATIENCE_MS = 3000;

const PROBLEMS = {
  unavailable:
    'This browser will not keep your work, perhaps because this is a private window. Everything else works. Save your case as a file before you close the tab.',
  newer: 'Your saved work belongs to a newer Busbar, and is untouched. Reload to update. Until then, nothing is saved.',
  blocked: 'An older Busbar is open in another tab. Close it, and saving will start.',
  closed:
    'Saving has stopped: another tab has updated Busbar, or the browser has cleared its data. Save your case as a file, then reload.',
  full: 'The disk is full, so your latest changes are not saved. They are still on screen: save the case as a file, or delete cases in the library.',
  failed: 'Your latest changes could not be saved. They are still on screen: save the case as a file.',
};

/** The browser's database, and what is wrong with it. The page works without it. */
export class Storage {
  /** Empty while saving works. */
  problem = $state('');
  #stores: Stores | undefined;
  #ready: Promise<unknown> | undefined;

  /** Undefined where the browser has no storage to give. */
  async stores(): Promise<Stores | undefined> {
    this.#ready ??= Promise.race([this.#open(), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
    await this.#ready;
    return this.#stores;
  }

  /** Never rejects: a failure becomes `problem`, and the answer is undefined. */
  async write<Result>(work: (stores: Stores) => Promise<Result>): Promise<Result | undefined> {
    const stores = await this.stores();
    if (!stores) return undefined;
    try {
      return await work(stores).catch(async (error: unknown) => {
        if (!isDiskFull(error)) throw error;
        await stores.cuts.clear();
        return work(stores);
      });
    } catch (error) {
      if (this.#stores) this.problem = isDiskFull(error) ? PROBLEMS.full : PROBLEMS.failed;
      return undefined;
    }
  }

  /** Everything that was waiting has been written. */
  recovered(): void {
    if (this.#stores) this.problem = '';
  }

  async #open(): Promise<void> {
    try {
      this.#stores = await openStores({
        onBlocked: () => (this.problem = PROBLEMS.blocked),
        onClosed: () => ([this.#stores, this.problem] = [undefined, PROBLEMS.closed]),
      });
      this.problem = '';
    } catch (error) {
      const isNewer = error instanceof DOMException && error.name === 'VersionError';
      this.problem = isNewer ? PROBLEMS.newer : PROBLEMS.unavailable;
    }
  }
}
