import { ANNEAL, type AnnealInput, type AnnealResult } from '../duties/anneal';
import type { Problem } from '../problem/problem';
import type { Random } from '../runtime/random';
import type { Run } from '../runtime/run';

/** The search for one day type's duties. Days that run side by side each have their own random numbers. */
export interface DaySearch {
  run: Run;
  problem: Problem;
  random: Random;
}

export type DayJob = Omit<AnnealInput, 'params' | 'seed'>;

/** A pinned fleet is paid for, so all of it may be used. */
export function annealDay({ run, problem, random }: DaySearch, job: DayJob): Promise<AnnealResult> {
  const params = { ...run.params.annealing, ...(job.onlyRepairs && run.params.repair) };
  const chains = withSpareBuses(problem, job.chains, problem.busCase.fixed?.buses ?? 0);
  return run.task(ANNEAL, { ...job, chains, params, seed: random.seed() }, problem.index);
}

/** The chains, with spare buses up to `fleet` or as many as the case allows. */
export const withSpareBuses = ({ maxBuses }: { maxBuses: number }, chains: number[][], fleet: number): number[][] => [
  ...chains,
  ...Array.from({ length: Math.min(fleet, maxBuses) - chains.length }, () => []),
];
