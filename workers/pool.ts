import { range } from '../src/solver/numbers';
import type { Problem } from '../src/solver/problem/problem';
import { Stopped } from '../src/solver/runtime/run';
import type { Done, TaskInput, TaskName, TaskOutput, TaskRunner } from '../src/solver/tasks';
import { Bridge, type StartThread } from './bridge';
import type { PoolApi } from './pool-api';

const MOST_ATTEMPTS = 3;
/** A cancelled task may run on this long, which is cheaper than starting a worker anew. */
const GRACE_MS = 150;

interface Job {
  problem: Problem;
  name: TaskName;
  input: TaskInput<TaskName>;
  attempts: number;
  isCancelled: boolean;
  resolve(done: Done<unknown> & { worker: number }): void;
  reject(error: unknown): void;
}

interface Member {
  bridge: Bridge<PoolApi>;
  /** The problem that its worker holds. */
  problem?: Problem;
  job?: Job;
}

/** Hands tasks to whichever worker is free. A worker that fails is replaced, and its task is run again. */
export class Pool implements TaskRunner {
  private readonly members: Member[];
  private queue: Job[] = [];

  constructor(
    startThread: StartThread,
    readonly workerCount: number,
  ) {
    this.members = range(workerCount).map(() => {
      const member: Member = { bridge: new Bridge<PoolApi>(startThread, () => (member.problem = undefined)) };
      member.bridge.start();
      return member;
    });
  }

  run<Name extends TaskName>(problem: Problem, name: Name, input: TaskInput<Name>) {
    return new Promise<Done<TaskOutput<Name>> & { worker: number }>((resolve, reject) => {
      this.queue.push({
        problem,
        name,
        input,
        attempts: 0,
        isCancelled: false,
        resolve: resolve as Job['resolve'],
        reject,
      });
      this.handOut();
    });
  }

  /** Rejects every task, queued or running, with `Stopped`. */
  cancel(): void {
    for (const job of this.queue.splice(0)) job.reject(new Stopped());
    for (const member of this.members) {
      const { job } = member;
      if (!job || job.isCancelled) continue;
      job.isCancelled = true;
      job.reject(new Stopped());
      setTimeout(() => member.job === job && member.bridge.end(), GRACE_MS);
    }
  }

  private handOut(): void {
    for (const member of this.members) {
      const job = member.job ? undefined : this.queue.shift();
      if (job) void this.work(member, job);
    }
  }

  private async work(member: Member, job: Job): Promise<void> {
    member.job = job;
    try {
      const done = await member.bridge.call((api) => {
        const busCase = member.problem === job.problem ? undefined : job.problem.busCase;
        member.problem = job.problem;
        return api.run(job.name, job.input, busCase);
      });
      job.resolve({ ...done, worker: this.members.indexOf(member) + 1 });
    } catch (error) {
      // After any failure HiGHS may be in a bad state, so the worker goes.
      member.bridge.end();
      if (job.isCancelled) member.bridge.start();
      else if (++job.attempts < MOST_ATTEMPTS) this.queue.unshift(job);
      else job.reject(error);
    }
    member.job = undefined;
    this.handOut();
  }
}
