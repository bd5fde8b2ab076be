import { profileAt } from '../../model/time';
import { groupBy } from '../../model/group-by';
import { range, sumOf } from '../numbers';
import type { Problem } from './problem';

/** Steps of one block that are dispatched alike, on their mean load. They need not be neighbours. */
export interface Slice {
  steps: number[];
  hours: number;
  period: number;
}

/**
 * How finely a model sees the day. Storage's state is followed from block to block. Averaging a valid dispatch over any
 * such partition gives a valid one, so a coarser partition is a relaxation of a finer, and its cuts hold there too.
 */
export interface TimePartition {
  slices: Slice[];
  /** In time order, each block's slices. */
  blocks: number[][];
  sliceOfStep: number[];
  /** By scenario, site and slice: the one way in which storage may move, where that has been fixed. */
  storageDirections?: (StorageDirection | undefined)[][][];
  /** Storage must then hold in whatever order a block's steps come, which makes the grid a restriction instead. */
  isCautious?: boolean;
}

export type StorageDirection = 'charge' | 'discharge';

export const periodOfStep = (problem: Problem, step: number): number =>
  Math.floor((step * problem.periodCount) / problem.stepCount);

/** A block starts with each period and wherever `startsBlock` says; its steps of the same kind make a slice. */
export function timePartition(
  problem: Problem,
  startsBlock: (step: number) => boolean = () => false,
  kindOf: (step: number) => string = () => '',
): TimePartition {
  const stepsByBlock: number[][] = [];
  for (let step = 0; step < problem.stepCount; step++) {
    const startsPeriod = step === 0 || periodOfStep(problem, step) !== periodOfStep(problem, step - 1);
    if (startsPeriod || startsBlock(step)) stepsByBlock.push([]);
    stepsByBlock[stepsByBlock.length - 1].push(step);
  }
  const slices: Slice[] = [];
  const sliceOfStep = range(problem.stepCount);
  const blocks = stepsByBlock.map((block) =>
    [...groupBy(block, kindOf).values()].map((steps) => {
      for (const step of steps) sliceOfStep[step] = slices.length;
      const hours = (steps.length * problem.busCase.stepMinutes) / 60;
      return slices.push({ steps, hours, period: periodOfStep(problem, steps[0]) }) - 1;
    }),
  );
  return { slices, blocks, sliceOfStep };
}

/** One slice a period: the grid that stored cuts are on. */
export const periodPartition = (problem: Problem): TimePartition => timePartition(problem);

export const stepPartition = (problem: Problem): TimePartition => timePartition(problem, () => true);

/** A day's sun, prices and other demand, by period. */
export interface Day {
  /** The scenario, or the first of those whose mean it is. */
  scenario: number;
  sunShare: number[];
  pricePerKwh: number[];
  loadFactor: number[];
}

/** The mean day of some scenarios, or of one. */
export function dayOf(problem: Problem, scenarios: readonly number[]): Day {
  const members = scenarios.map((scenario) => problem.busCase.scenarios[scenario]);
  const total = sumOf(members, ({ probability }) => probability);
  const mean = (profile: 'pv' | 'price' | 'load') =>
    range(problem.periodCount).map((period) => {
      const values = members.map((member) => profileAt(member[profile], period, problem.periodCount));
      if (total === 0 || values.every((value) => value === values[0])) return values[0];
      return sumOf(values, (value, at) => (value * members[at].probability) / total);
    });
  return {
    scenario: scenarios[0],
    sunShare: mean('pv'),
    pricePerKwh: mean('price').map((price) => price / 1000),
    loadFactor: mean('load'),
  };
}

/** The scenarios, in groups that share their prices. */
export function priceGroups({ busCase: { scenarios } }: Problem): number[][] {
  return [...groupBy(range(scenarios.length), (scenario) => scenarios[scenario].price.join()).values()];
}
