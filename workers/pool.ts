import type { Remote } from 'comlink';
import { range } from '../src/solver/numbers';
import type { Year } from '../src/solver/problem/year';
import { Stopped } from '../src/solver/runtime/run';
import type { Done, TaskRunner } from '../src/solver/runtime/task';
import { Bridge, type StartThread } from './bridge';
import type { PoolApi } from './pool-api';

const MOST_ATTEMPTS = 3;
/**
 * How long a job that is in the way may run on before its worker is ended, and the code that it has optimised is lost.
 * Nearly every task ends or pauses well within this; a question never pauses.
 */
const GRACE_MS = { task: 1000, question: 150 };
/** HiGHS never gives memory back, so a worker that has answered a question is renewed after idling this long. */
const IDLE_MS = 60_000;

/** One solve or question, as the pool knows it. */
export interface Client {
  id: number;
  /** While any client is urgent, the others get no worker. */
  isUrgent: boolean;
}

interface Job {
  client: Client;
  kind: keyof typeof GRACE_MS;
  attemptsLeft: number;
  run(api: Remote<PoolApi>, member: Member, attemptsLeft: number): Promise<unknown>;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Member {
  bridge: Bridge<PoolApi>;
  /** The years that its worker holds. */
  knows: WeakSet<Year>;
  job?: Job;
  /** Its job has been asked to end. If its client still wants it, it will be run again. */
  isDropping?: boolean;
  /** It has been ended for that. */
  isBrokenOff?: boolean;
  isSwollen?: boolean;
  timer?: ReturnType<typeof setTimeout>;
}

/** What a job gives that has ended at a pause. */
const DROPPED = Symbol();

/** Hands the jobs of all clients to whichever worker is free. A worker that fails is replaced, and its task is run again. */
export class Pool {
  private readonly members: Member[];
  private readonly clients = new Set<Client>();
  private queue: Job[] = [];
  private highs?: WebAssembly.Module;

  constructor(startThread: StartThread, workerCount: number) {
    this.members = range(workerCount).map(() => {
      const onStart = (api: Remote<PoolApi>) => {
        [member.knows, member.isSwollen] = [new WeakSet(), false];
        if (this.highs) this.loadInto(api);
      };
      const member: Member = { bridge: new Bridge(startThread, onStart), knows: new WeakSet() };
      member.bridge.start();
      return member;
    });
  }

  /** Must come before the first job. The workers start up meanwhile. */
  load(highs: WebAssembly.Module): void {
    this.highs = highs;
    for (const { bridge } of this.members) this.loadInto(bridge.start());
  }

  admit(client: Client): void {
    this.clients.add(client);
  }

  /** Lets the other clients have workers again. */
  calm(client: Client): void {
    client.isUrgent = false;
    this.handOut();
  }

  /** Rejects the client's jobs, queued or running, with `Stopped`. */
  dismiss(client: Client): void {
    if (!this.clients.delete(client)) return;
    for (const job of this.queue) if (job.client === client) job.reject(new Stopped());
    this.queue = this.queue.filter((job) => job.client !== client);
    for (const member of this.members) {
      const { job } = member;
      if (job?.client !== client) continue;
      job.reject(new Stopped());
      this.drop(member, job);
    }
    this.handOut();
  }

  /** The pool as one solve sees it. */
  tasksOf(client: Client): TaskRunner {
    const years: Year[] = [];
    return {
      workerCount: this.members.length,
      run: (year, day, { name }, input) =>
        this.submit(client, 'task', async (api, member, attemptsLeft) => {
          const busCase = member.knows.has(year) ? undefined : year.busCase;
          member.knows.add(year);
          if (!years.includes(year)) years.push(year);
          const liveIds = [...this.clients].map(({ id }) => id);
          const done = (await api.run(name, input, {
            solveId: client.id,
            yearId: years.indexOf(year),
            day,
            busCase,
            liveIds,
          })) as Done<never> | undefined;
          if (!done) return DROPPED;
          return { ...done, worker: this.members.indexOf(member) + 1, retries: MOST_ATTEMPTS - attemptsLeft };
        }),
    };
  }

  /** A question that fails is not tried again, as it may simply have been refused. */
  ask<Answer>(client: Client, question: (api: Remote<PoolApi>) => Promise<Answer>): Promise<Answer> {
    return this.submit(client, 'question', (api, member) => {
      member.isSwollen = true;
      return question(api);
    });
  }

  private loadInto(api: Remote<PoolApi>): void {
    // A failure shows in the first job, which waits for the same load.
    if (this.highs) api.load(this.highs).catch(() => undefined);
  }

  private submit<Output>(
    client: Client,
    kind: Job['kind'],
    run: (api: Remote<PoolApi>, member: Member, attemptsLeft: number) => Promise<Output | typeof DROPPED>,
  ): Promise<Output> {
    const attemptsLeft = kind === 'task' ? MOST_ATTEMPTS : 1;
    return new Promise((resolve, reject) => {
      if (!this.clients.has(client)) return reject(new Stopped());
      this.queue.push({ client, kind, attemptsLeft, run, resolve: resolve as Job['resolve'], reject });
      this.handOut();
    });
  }

  private handOut(): void {
    const isHurried = [...this.clients].some(({ isUrgent }) => isUrgent);
    for (const member of this.members) {
      const at = member.job ? -1 : this.queue.findIndex(({ client }) => client.isUrgent || !isHurried);
      if (at >= 0) void this.work(member, this.queue.splice(at, 1)[0]);
    }
    if (!this.isUrgentWaiting) return;
    for (const member of this.members) if (member.job && !member.job.client.isUrgent) this.drop(member, member.job);
  }

  private get isUrgentWaiting(): boolean {
    return this.queue.some(({ client }) => client.isUrgent);
  }

  private get isUrgentShutOut(): boolean {
    return this.isUrgentWaiting && this.members.every(({ isDropping, isBrokenOff }) => isDropping && !isBrokenOff);
  }

  /** Asks a job to end. If it does not, its worker is ended once nobody wants the job, or no other worker is to be had. */
  private drop(member: Member, job: Job): void {
    if (member.isDropping) return;
    member.isDropping = true;
    if (member.bridge.isLive) member.bridge.call((api) => api.drop()).catch(() => undefined);
    member.timer = setInterval(() => {
      if (this.clients.has(job.client) && !this.isUrgentShutOut) return;
      member.isBrokenOff = true;
      member.bridge.end();
    }, GRACE_MS[job.kind]);
  }

  private async work(member: Member, job: Job): Promise<void> {
    clearTimeout(member.timer);
    member.job = job;
    try {
      const output = await member.bridge.call((api) => job.run(api, member, job.attemptsLeft));
      if (output !== DROPPED) job.resolve(output);
      else if (this.clients.has(job.client)) this.queue.unshift(job);
    } catch (error) {
      // After any failure HiGHS may be in a bad state, so the worker goes.
      member.bridge.renew();
      if (this.clients.has(job.client) && (member.isBrokenOff || --job.attemptsLeft > 0)) this.queue.unshift(job);
      else job.reject(error);
    }
    clearInterval(member.timer);
    [member.job, member.isDropping, member.isBrokenOff] = [undefined, false, false];
    if (member.isSwollen) member.timer = setTimeout(() => member.bridge.renew(), IDLE_MS);
    this.handOut();
  }
}
