import { wrap, type Endpoint, type Remote } from 'comlink';

/** A started worker, of either platform. */
export interface Thread {
  endpoint: Endpoint;
  terminate(): void;
}

export type StartThread = (onCrash: (error: Error) => void) => Thread;

/** The calls that a worker was ended in the middle of. Comlink alone would leave them unsettled for ever. */
export class WorkerEnded extends Error {}
export class WorkerCrashed extends WorkerEnded {}

/** One worker behind Comlink. It can be ended at any moment, and the next call starts another. */
export class Bridge<Api> {
  private live?: { thread: Thread; api: Remote<Api> };
  private readonly pending = new Set<(error: Error) => void>();

  constructor(
    private readonly startThread: StartThread,
    private readonly onStart?: (api: Remote<Api>) => void,
  ) {}

  get isLive(): boolean {
    return this.live !== undefined;
  }

  /** Starts the worker ahead of its first call. */
  start(): Remote<Api> {
    if (this.live) return this.live.api;
    const thread = this.startThread((error) => {
      if (this.live?.thread === thread) this.end(new WorkerCrashed(`A worker crashed: ${error.message}`));
    });
    this.live = { thread, api: wrap<Api>(thread.endpoint) };
    this.onStart?.(this.live.api);
    return this.live.api;
  }

  call<Result>(use: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const api = this.start();
      this.pending.add(reject);
      use(api)
        .then(resolve, reject)
        .finally(() => this.pending.delete(reject));
    });
  }

  renew(): void {
    this.end();
    this.start();
  }

  end(reason = new WorkerEnded('The worker was ended.')): void {
    const { live } = this;
    this.live = undefined;
    live?.thread.terminate();
    for (const reject of this.pending) reject(reason);
    this.pending.clear();
  }
}
