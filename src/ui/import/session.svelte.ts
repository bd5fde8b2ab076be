import { proxy, wrap, type Remote } from 'comlink';
import { tick } from 'svelte';
import type { ImportReader, Opened, Outcome, Preview } from '../../../workers/import-reader';
import { startImportWorker } from '../../../workers/import-worker';
import { crashOf } from '../../../workers/web-thread';
import type { SettingOptions } from '../../formats/town/setting';
import type { Progress } from '../../formats/import/gtfs/tables';
import type { Case } from '../../model/case';

type Request = (reader: Remote<ImportReader>) => Promise<Preview>;

/** What the dialog's main button does with the previewed case. */
export interface Intent {
  /** The button's text. */
  action: string;
  /** Names the step for Undo. */
  step: string;
  /** The case that is changed. Without it, the import opens as a case of its own. */
  into?: Case;
}

const failure = (error: unknown): Outcome<never> => {
  const reason = error instanceof Error ? ` (${error.message})` : '';
  return {
    faults: [{ path: [], place: '', message: `It could not be read${reason}. Check the file, and try again.` }],
  };
};

/** One import, from reading to preview, with a worker of its own. Ending it cancels whatever that is doing. */
export class ImportSession {
  progress = $state.raw<Progress>({ label: 'Opening', doneShare: 0 });
  /** The last one that arrived. It stays on screen while the next is made. */
  preview = $state.raw<Preview>({});
  intent = $state.raw<Intent>();
  isBusy = $state(false);
  /** The answers about a new town. */
  town = $state.raw<SettingOptions>({ country: 'local' });
  /** Whether its depot is given by coordinates. */
  isDepotTyped = $state(false);
  /** Its real feeder, which is imported next. */
  feederFiles = $state.raw<File[]>([]);

  readonly #worker = startImportWorker();
  readonly reader = wrap<ImportReader>(this.#worker);
  /** Comlink never settles a call to a worker that has died. */
  readonly #death = new Promise<Outcome<never>>((resolve) =>
    this.#worker.addEventListener('error', (event) => resolve(failure(crashOf(event)))),
  );
  #waiting?: Request;
  #working = Promise.resolve();

  open(files: File[], encoding?: string): Promise<Outcome<Opened>> {
    const onProgress = proxy((progress: Progress) => void (this.progress = progress));
    return Promise.race([this.reader.open(files, onProgress, encoding).catch(failure), this.#death]);
  }

  /** Of the requests that come while the worker is busy, only the last is made. */
  show(intent: Intent, request: Request): void {
    this.intent = intent;
    this.#waiting = request;
    this.#working = this.#working.then(() => this.#work());
  }

  /** The preview of what is asked for now. A field commits as it is left, so a click may come before it. */
  async latest(): Promise<Preview> {
    await tick();
    await this.#working;
    return this.preview;
  }

  async #work(): Promise<void> {
    this.isBusy = true;
    for (let request = this.#waiting; request; request = this.#waiting) {
      this.#waiting = undefined;
      const preview = await Promise.race([request(this.reader).catch(failure), this.#death]);
      if (!this.#waiting) this.preview = preview;
    }
    this.isBusy = false;
  }

  end(): void {
    this.#worker.terminate();
  }
}
