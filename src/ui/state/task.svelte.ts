import { untrack } from 'svelte';

/** `report` shows a result that is not yet whole. */
export type Work<Result> = (signal: AbortSignal, report: (soFar: Result) => void) => Result | Promise<Result>;

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Work that can be ended, with its result or its error. Starting it again ends the run before, which is heard no more. */
export class Task<Result = void> {
  result = $state.raw<Result>();
  error = $state('');
  isBusy = $state(false);
  #running = new AbortController();
  #work?: Work<Result>;

  /** Never rejects. Gives undefined for work that failed or was ended. */
  async run(work: Work<Result>): Promise<Result | undefined> {
    this.clear();
    const { signal } = (this.#running = new AbortController());
    const report = (result: Result) => void (signal.aborted || (this.result = result));
    [this.#work, this.isBusy] = [work, true];
    try {
      // A result that is at hand shows at once.
      const answer = work(signal, report);
      report(answer instanceof Promise ? await answer : answer);
    } catch (error) {
      if (!signal.aborted) this.error = messageOf(error);
    }
    if (signal.aborted) return undefined;
    this.isBusy = false;
    return this.result;
  }

  retry(): void {
    if (this.#work) void this.run(this.#work);
  }

  /** What has been reported stays. */
  stop(): void {
    this.#running.abort();
    this.isBusy = false;
  }

  clear(): void {
    this.stop();
    [this.result, this.error] = [undefined, ''];
  }
}

/**
 * A task that lives as long as the component that makes it, and starts again when what `request` reads changes.
 * That happens before the view is drawn, so the view never meets a new case with the result for an old one.
 */
export function following<Result>(request: () => Work<Result> | undefined | false): Task<Result> {
  const task = new Task<Result>();
  $effect.pre(() => {
    const work = request();
    if (work) untrack(() => void task.run(work));
    return () => task.clear();
  });
  return task;
}
