import type { Trip } from '../../../model/case';
import type { Fault } from '../../../model/input-error';
import { LIMITS } from '../../../model/limits';
import { DAY_MINUTES } from '../../../model/time';
import { readNumbers } from '../../tabular/numbers';
import type { Stamp } from '../../tabular/stamps';
import { faultAt, type Table, type TableOptions } from '../../tabular/types';
import type { Columns } from './columns';
import { readDurations } from './times';

/** Night trips follow the evening's within the first, and the last of them leaves before the second. */
const [LONGEST_EVENING_GAP_MINUTES, MORNING_MINUTE] = [3 * 60, 6 * 60];

/** For each row, the minutes after its departure at which it leaves: 0 alone, unless it has a headway. */
export function readRepeats(
  table: Table,
  { headway, runs }: Columns,
  [firsts, lasts]: (Stamp | undefined)[][],
  options: TableOptions,
  faults: Fault[],
): number[][] {
  if (headway === undefined) return [];
  const isPerHour = /(per|an|\/)[ _]?h(our|r)?\b/i.test(table.headers[headway]);
  const gaps = isPerHour
    ? readNumbers(table, headway, options, faults).values.map((count) => count && 60 / count)
    : readDurations(table, headway, options, faults);
  const counts = runs === undefined ? [] : readNumbers(table, runs, options, faults).values;
  let total = 0;
  return table.rows.map((row, index) => {
    const gap = gaps[index] ?? 0;
    const span = (lasts[index]?.minute ?? NaN) - (firsts[index]?.minute ?? 0);
    if (!gap && !span && !(Number(counts[index]) > 1)) return [0];
    const length = counts[index] ?? 1 + Math.floor((span < 0 ? span + DAY_MINUTES : span) / gap + 1e-6);
    if (gap > 0 && length >= 1 && (total += length) <= 10 * LIMITS.trips)
      return Array.from({ length }, (_, run) => run * gap);
    const message = 'Give a headway and a last departure, for no more trips than a case can have, or leave both empty.';
    faults.push(faultAt(table, row, headway, message));
    return [];
  });
}

/** A day of service starts after the night's longest pause. Moves the trips before that to its end, and counts them. */
export function moveNightTrips(trips: Trip[]): number {
  const starts = trips.map(({ start }) => start).sort((a, b) => a - b);
  const latest = starts.at(-1) ?? 0;
  let [pause, lastOfNight] = [starts[0] + DAY_MINUTES - latest, -1];
  if (latest >= DAY_MINUTES || pause > LONGEST_EVENING_GAP_MINUTES) return 0;
  for (let index = 0; starts[index] < MORNING_MINUTE && pause <= LONGEST_EVENING_GAP_MINUTES; index++)
    if (starts[index + 1] - starts[index] > pause)
      [pause, lastOfNight] = [starts[index + 1] - starts[index], starts[index]];
  const night = trips.filter(({ start }) => start <= lastOfNight);
  for (const trip of night) Object.assign(trip, { start: trip.start + DAY_MINUTES, end: trip.end + DAY_MINUTES });
  return night.length;
}
