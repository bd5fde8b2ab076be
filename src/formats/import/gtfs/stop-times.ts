import { counted } from '../../tabular/words';
import { numberOf, secondsOf, wholeNumberOf } from './cells';
import { IntColumn, Sequences, type ById } from './collections';
import type { FeedStop, FeedTrip } from './feed';
import { readRows } from './rows';
import { readStops } from './stops';
import type { Tables } from './tables';

/** A trip's first and last stop times. Those between give only their stops, so their times may be blank. */
export interface TripEnds {
  latestRow: number;
  firstSequence: number;
  lastSequence: number;
  /** The first stop at which people may board, and the last at which they may alight. */
  boardingSequence: number;
  alightingSequence: number;
  /** The first at which they may board without booking. */
  walkOnSequence: number;
  startSeconds: number;
  endSeconds: number;
  /** `shape_dist_traveled`, in the feed's own unit. */
  statedStart: number;
  statedEnd: number;
}

export const newTripEnds = (): TripEnds => ({
  latestRow: -1,
  firstSequence: Infinity,
  lastSequence: -Infinity,
  boardingSequence: Infinity,
  alightingSequence: -Infinity,
  walkOnSequence: Infinity,
  startSeconds: NaN,
  endSeconds: NaN,
  statedStart: NaN,
  statedEnd: NaN,
});

const [NOT_AVAILABLE, BY_PHONE] = [1, 2];
const COLUMNS = {
  required: ['trip_id', 'stop_id', 'stop_sequence'],
  optional: [
    'arrival_time',
    'departure_time',
    'shape_dist_traveled',
    'pickup_type',
    'drop_off_type',
    'continuous_pickup',
  ],
} as const;

/** Fills in `ends` of the trips that have them, and returns the located stops, and what gives a trip's in order. */
export async function readStopTimes(
  tables: Tables,
  trips: ById<{ trip?: FeedTrip; ends?: TripEnds }>,
  skipped: string[],
) {
  const { located, indices } = await readStops(tables);
  const [sequences, stops] = [new Sequences(), new IntColumn()];
  const left = { orphans: 0, unordered: 0, unlocated: 0 };

  await readRows(tables.stop_times, COLUMNS, (row) => {
    const trip = trips.get(row.trip_id);
    if (!trip && row.stop_id) left.orphans++;
    const ends = trip?.ends;
    if (!ends) return;
    const sequence = wholeNumberOf(row.stop_sequence);
    if (Number.isNaN(sequence)) return void left.unordered++;
    // People may board at the stop, or hail the bus on its way from there.
    const hailing = row.continuous_pickup || trip.trip?.route.hailing;
    for (const way of [numberOf(row.pickup_type), hailing ? numberOf(hailing) : NOT_AVAILABLE]) {
      if (way !== NOT_AVAILABLE) ends.boardingSequence = Math.min(ends.boardingSequence, sequence);
      if (way !== NOT_AVAILABLE && way !== BY_PHONE) ends.walkOnSequence = Math.min(ends.walkOnSequence, sequence);
    }
    if (numberOf(row.drop_off_type) !== NOT_AVAILABLE)
      ends.alightingSequence = Math.max(ends.alightingSequence, sequence);
    if (sequence < ends.firstSequence) {
      ends.firstSequence = sequence;
      ends.startSeconds = secondsOf(row.departure_time || row.arrival_time);
      ends.statedStart = numberOf(row.shape_dist_traveled);
    }
    if (sequence > ends.lastSequence) {
      ends.lastSequence = sequence;
      ends.endSeconds = secondsOf(row.arrival_time || row.departure_time);
      ends.statedEnd = numberOf(row.shape_dist_traveled);
    }
    const stop = indices.get(row.stop_id) ?? -1;
    if (stop < 0) return void left.unlocated++;
    ends.latestRow = sequences.add(ends.latestRow, sequence);
    stops.push(stop);
  });

  const rows = (count: number) => `${counted(count, 'row')} of ${tables.stop_times.fileName}`;
  if (left.orphans) skipped.push(`${rows(left.orphans)} whose trip is not in ${tables.trips.fileName}.`);
  if (left.unordered) skipped.push(`${rows(left.unordered)} whose stop_sequence is not a number.`);
  if (left.unlocated) skipped.push(`${rows(left.unlocated)} whose stop has no position in ${tables.stops.fileName}.`);
  const stopsOf = (ends: TripEnds): FeedStop[] =>
    sequences.inOrder(ends.latestRow).map((row) => located[stops.at(row)]);
  return { located, stopsOf };
}
