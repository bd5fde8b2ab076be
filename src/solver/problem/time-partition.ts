import { groupBy } from '../../model/group-by';
import { range, sumOf } from '../numbers';
import type { EnergyData } from './energy-system';

/** How a case divides the day. */
type Clock = Pick<EnergyData, 'stepMinutes' | 'stepCount' | 'periodCount' | 'periodsPerMeter'>;

/** Steps of one block that are dispatched alike, on their mean load. They need not be neighbours. */
export interface Slice {
  steps: number[];
  hours: number;
  period: number;
}

export type StorageDirection = 'charge' | 'discharge';

/** By scenario, site and slice: the one way in which storage may move, where that has been fixed. */
export type StorageDirections = (StorageDirection | undefined)[][][];

/**
 * How finely a model sees the day. Storage's state is followed from block to block. Averaging a valid dispatch over any
 * partition gives a valid one, so a coarser partition is a relaxation of a finer, and its cuts hold there too.
 */
export interface TimePartition {
  slices: Slice[];
  /** In time order, each block's slices. */
  blocks: number[][];
  sliceOfStep: number[];
  storageDirections?: StorageDirections;
  /** Storage must then hold in whatever order a block's steps come, which makes it a restriction instead. */
  isCautious?: boolean;
}

export const periodOfStep = ({ periodCount, stepCount }: Clock, step: number): number =>
  Math.floor((step * periodCount) / stepCount);

/** A block starts with each period and wherever `startsBlock` says; its steps of the same kind make a slice. */
export function timePartition(
  system: Clock,
  startsBlock: (step: number) => boolean = () => false,
  kindOf: (step: number) => string = () => '',
): TimePartition {
  const stepsByBlock: number[][] = [];
  for (let step = 0; step < system.stepCount; step++) {
    const startsPeriod = step === 0 || periodOfStep(system, step) !== periodOfStep(system, step - 1);
    if (startsPeriod || startsBlock(step)) stepsByBlock.push([]);
    stepsByBlock[stepsByBlock.length - 1].push(step);
  }
  const slices: Slice[] = [];
  const sliceOfStep = range(system.stepCount);
  const blocks = stepsByBlock.map((block) =>
    [...groupBy(block, kindOf).values()].map((steps) => {
      for (const step of steps) sliceOfStep[step] = slices.length;
      const hours = (steps.length * system.stepMinutes) / 60;
      return slices.push({ steps, hours, period: periodOfStep(system, steps[0]) }) - 1;
    }),
  );
  return { slices, blocks, sliceOfStep };
}

/** One slice a period: the partition that stored cuts are on. */
export const periodPartition = (system: Clock): TimePartition => timePartition(system);
export const stepPartition = (system: Clock): TimePartition => timePartition(system, () => true);

/** A series by step, as the mean of each slice. */
export const sliceMeans = ({ slices }: TimePartition, byStep: ArrayLike<number>): number[] =>
  slices.map(({ steps }) => sumOf(steps, (step) => byStep[step]) / steps.length);

export const meterHoursOf = ({ periodsPerMeter, periodCount }: Clock): number => (24 * periodsPerMeter) / periodCount;

/** Rule 22: for each meter period, its slices with their shares of it. */
export function meterPeriods(system: Clock, { slices }: TimePartition): [slice: number, share: number][][] {
  const meterHours = meterHoursOf(system);
  const groups = groupBy(slices.keys(), (slice) => Math.floor(slices[slice].period / system.periodsPerMeter));
  return [...groups.values()].map((group) => group.map((slice) => [slice, slices[slice].hours / meterHours]));
}
