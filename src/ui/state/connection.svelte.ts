import { emptyCaches } from '../../persistence/caches';
import { isDiskFull, openDatabase, type Database } from '../../persistence/database';
import { isOneFile } from '../one-file/whereabouts';

/** A browser that neither opens the database nor refuses must not hold up the first solve. */
const PATIENCE_MS = 3000;

const PROBLEMS = {
  unavailable:
    'This browser will not keep your work, perhaps because this is a private window. Everything else works. Save your case as a file before you close the tab.',
  newer: `Your saved work belongs to a newer Busbar, and is untouched. ${isOneFile ? 'Open the newer file' : 'Reload to update'}. Until then, nothing is saved.`,
  blocked: 'An older Busbar is open in another tab. Close it, and saving will start.',
  full: 'The disk is full, so your latest changes are not saved. They are still on screen: save the case as a file, or delete cases in the library.',
  failed: 'Your latest changes could not be saved. They are still on screen: save the case as a file.',
};

/** The browser's database, opened again whenever it has closed, and what is wrong with it. The page works without it. */
export class Connection {
  /** Empty while saving works. */
  problem = $state('');
  #database?: Database;
  #opening?: Promise<unknown>;

  /** `onOpened` hears of an opening that came too late for those who waited. */
  constructor(private readonly onOpened: () => void) {}

  /** Never rejects: where the work cannot be done, the answer is undefined. */
  use<Answer>(work: (database: Database) => Promise<Answer>): Promise<Answer | undefined> {
    return this.#try(work).catch(() => undefined);
  }

  /** The same for a user's work, where a failure becomes `problem`. */
  write<Answer>(work: (database: Database) => Promise<Answer>): Promise<Answer | undefined> {
    return this.#try(work).catch((error) => void (this.problem = isDiskFull(error) ? PROBLEMS.full : PROBLEMS.failed));
  }

  async #try<Answer>(work: (database: Database) => Promise<Answer>, isLast = false): Promise<Answer | undefined> {
    await (this.#opening ??= this.#open());
    const database = this.#database;
    try {
      return database && (await work(database));
    } catch (error) {
      if (isLast || !database) throw error;
      // Safari can close a connection in the background without a word.
      if (isDiskFull(error)) await emptyCaches(database);
      else this.#close(database);
      return this.#try(work, true);
    }
  }

  #close(database = this.#database): void {
    database?.close();
    if (database === this.#database) this.#database = this.#opening = undefined;
  }

  #open(): Promise<void> {
    return new Promise((resolve) => {
      let isLate = false;
      const timer = setTimeout(() => ((isLate = true), resolve()), PATIENCE_MS);
      const opened = (database: Database) => {
        [this.#database, this.problem] = [database, ''];
        if (isLate) this.onOpened();
      };
      const refused = (error: unknown) => {
        this.problem =
          error instanceof DOMException && error.name === 'VersionError' ? PROBLEMS.newer : PROBLEMS.unavailable;
        this.#opening = undefined;
      };
      void openDatabase({ onBlocked: () => (this.problem = PROBLEMS.blocked), onClosed: () => this.#close() })
        .then(opened, refused)
        .finally(() => (clearTimeout(timer), resolve()));
    });
  }
}
