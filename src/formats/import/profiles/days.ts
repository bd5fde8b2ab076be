import { max, mean, min, range, sum } from 'd3-array';
import { DAY_MINUTES, greatestCommonDivisor } from '../../../model/time';
import { tidyNumber } from '../../tabular/numbers';
import { dayOf, type Calendar, type Sample } from './timeline';

export interface DayProfile {
  /** Days since 1970. */
  day: number;
  /** They split the day evenly. */
  values: number[];
  /** The minutes at which periods start that had no value, and that had several. */
  filled: number[];
  doubled: number[];
}

/** A day that lacks more than this is not used. */
export const MOST_MISSING_MINUTES = 180;
const YEAR_MINUTES = 365 * DAY_MINUTES;

/** The day's mean in each period, or undefined. The periods are as long as its samples allow. */
function paint(day: number, samples: Sample[]) {
  const midnight = day * DAY_MINUTES;
  const period = samples.reduce(
    (divisor, { start, minutes }) => [start, minutes].reduce(greatestCommonDivisor, divisor),
    60,
  );
  const cells = Array.from({ length: DAY_MINUTES / period }, (): number[] => []);
  for (const { start, minutes, value } of samples)
    for (const minute of range(Math.max(start, midnight), Math.min(start + minutes, midnight + DAY_MINUTES), period))
      if (value !== undefined) cells[(minute - midnight) / period].push(value);
  const means = cells.map((values) => mean(values));
  const doubled = cells.flatMap((values, index) => (values.some((value) => value !== values[0]) ? index * period : []));
  return { period, means, doubled };
}

/** A day repeats, and so does a typical year: what is moved off one end comes in at the other. */
function withWrapAround(
  samples: Sample[],
  calendar: Calendar,
): { samples: Sample[]; isOwnDay: (day: number) => boolean } {
  const shifted = (minutes: number, some: Sample[]) =>
    some.map((sample) => ({ ...sample, start: sample.start + minutes }));
  if (calendar === 'undated')
    return { samples: [...samples, ...shifted(-DAY_MINUTES, samples)], isOwnDay: (day) => day === 0 };
  const first = min(samples, ({ start }) => start) ?? 0;
  const last = max(samples, ({ start, minutes }) => start + minutes) ?? 0;
  if (calendar === 'dated' || last - first < YEAR_MINUTES) return { samples, isOwnDay: () => true };
  const lastDay = samples.filter(({ start }) => start >= last - DAY_MINUTES);
  const firstDay = samples.filter(({ start }) => start < first + DAY_MINUTES);
  const [opening, end] = [first, last].map((minute) => Math.round(minute / DAY_MINUTES));
  const wrapped = [...shifted(first - last, lastDay), ...samples, ...shifted(last - first, firstDay)];
  return { samples: wrapped, isOwnDay: (day) => day >= opening && day < end };
}

/**
 * The days that are whole, or nearly, in order. A doubled hour gets the mean of its two values, and a missing one the
 * mean of its neighbours. A day of sun may lack its night, when an inverter sleeps.
 */
export function wholeDays(ownSamples: Sample[], calendar: Calendar, isSun: boolean): DayProfile[] {
  const { samples, isOwnDay } = withWrapAround(ownSamples, calendar);
  const byDay = new Map<number, Sample[]>();
  for (const sample of samples)
    for (let day = dayOf(sample.start); day <= dayOf(sample.start + sample.minutes - 1); day++)
      if (!byDay.get(day)?.push(sample)) byDay.set(day, [sample]);
  const isWorthPainting = (some: Sample[]) => isSun || sum(some, ({ minutes }) => minutes) >= DAY_MINUTES / 2;
  const painted = new Map(
    [...byDay].filter(([, some]) => isWorthPainting(some)).map(([day, some]) => [day, paint(day, some)]),
  );

  const days = [...painted].flatMap(([day, { period, means, doubled }]) => {
    const known = means.flatMap((mean, index) => (mean === undefined ? [] : index));
    if (!isOwnDay(day) || !known.length) return [];
    const [firstKnown, lastKnown] = [known[0], known[known.length - 1]];
    const peak = Math.max(...known.map((index) => means[index] ?? 0));
    // It is no outage if the sun was already low, and the days around have next to none at that time either.
    const isNight = (index: number) =>
      calendar === 'undated'
        ? known.length * period >= 2 * MOST_MISSING_MINUTES
        : (means[index < firstKnown ? firstKnown : lastKnown] ?? 0) < peak / 2 &&
          [painted.get(day - 1), painted.get(day + 1)].every(
            (other) => (other?.means[Math.floor((index * period) / other.period)] ?? 0) < peak / 10,
          );
    const filled: number[] = [];
    const values = means.map((mean, index) => {
      if (mean !== undefined) return mean;
      if (isSun && (index < firstKnown || index > lastKnown) && isNight(index)) return 0;
      filled.push(index * period);
      const before =
        index < firstKnown ? painted.get(day - 1)?.means.at(-1) : means[known.findLast((other) => other < index) ?? 0];
      const after =
        index > lastKnown ? painted.get(day + 1)?.means[0] : means[known.find((other) => other > index) ?? 0];
      return ((before ?? after ?? 0) + (after ?? before ?? 0)) / 2;
    });
    return filled.length * period > MOST_MISSING_MINUTES
      ? []
      : { day, values: values.map((value) => tidyNumber(value, 10)), filled, doubled };
  });
  return days.sort((a, b) => a.day - b.day);
}
