import { quoteSome } from '../../../model/input-error';
import { counted } from '../../tabular/words';
import { joinSplitServices } from './calendar';
import { DAY_SECONDS, LATEST_SECONDS, numberOf, secondsOf, wholeNumberOf } from './cells';
import { ById } from './collections';
import type { FeedRoute, FeedTrip, Frequency, Service } from './feed';
import { readOptionalRows, readRows } from './rows';
import { newShape, type Shape } from './shapes';
import { newTripEnds, type TripEnds } from './stop-times';
import type { Tables } from './tables';

/** A row of trips.txt. Only a bus trip with a calendar has more than its id. */
export interface TripRow {
  trip?: FeedTrip;
  ends?: TripEnds;
  shape?: Shape;
}

export async function readTrips(tables: Tables, routes: ById<FeedRoute>, services: ById<Service>, skipped: string[]) {
  const [rows, shapes] = [new ById<TripRow>(), new ById<Shape>()];
  const left = { repeated: 0, routeless: 0, dateless: 0 };
  const unused: TripRow = {};
  const columns = { required: ['trip_id', 'route_id', 'service_id'], optional: ['block_id', 'shape_id'] } as const;

  await readRows(tables.trips, columns, ({ trip_id: id, route_id, service_id, block_id: block, shape_id }) => {
    if (!route_id && !service_id) return;
    if (rows.has(id)) return void left.repeated++;
    const [route, service] = [routes.get(route_id), services.get(service_id)];
    const shape = shape_id ? (shapes.exactly(shape_id) ?? shapes.add(shape_id, newShape())) : undefined;
    if (!route) left.routeless++;
    else if (!service && !route.otherMode) left.dateless++;
    if (!route || !service || route.otherMode) return void rows.add(id, unused);
    rows.add(id, { trip: { id, route, service, block, course: 'few-stops' }, ends: newTripEnds(), shape });
  });

  joinSplitServices(services.items, new Set(rows.items.flatMap(({ trip }) => trip?.service ?? [])));

  const { fileName } = tables.trips;
  if (left.repeated) skipped.push(`${counted(left.repeated, 'row')} of ${fileName} with a trip_id that came before.`);
  if (left.routeless)
    skipped.push(`${counted(left.routeless, 'trip')} whose route is not in ${tables.routes.fileName}.`);
  if (left.dateless) skipped.push(`${counted(left.dateless, 'trip')} whose service is in no calendar.`);
  return { rows, shapes };
}

const IN_SEAT = 4;

/** Notes which trips go on as another, with their riders aboard. */
export async function readTransfers({ transfers }: Tables, rows: ById<TripRow>): Promise<void> {
  // Most such tables name no trips, and are of no use here whatever their header.
  const columns = { required: ['transfer_type'], optional: ['from_trip_id', 'to_trip_id'] } as const;
  await readOptionalRows(transfers, columns, (row) => {
    const [from, to] = [row.from_trip_id, row.to_trip_id].map((id) => rows.get(id)?.trip);
    if (from && to && numberOf(row.transfer_type) === IN_SEAT) (from.continuesAs ??= []).push(to.id);
  });
}

type Window = Frequency & { spanSeconds: number };

/** GTFS lets no two windows of a trip overlap. Where they do, the shorter is an exception to the longer, such as a rush hour. */
function withoutOverlaps(windows: Window[]): Frequency[] {
  const shortestFirst = windows.toSorted((a, b) => a.spanSeconds - b.spanSeconds);
  return shortestFirst.flatMap((window, index) =>
    shortestFirst.slice(0, index).reduce<Frequency[]>(
      (parts, other) =>
        parts.flatMap(({ startSeconds, headwaySeconds, runs }) => {
          const runsBefore = (seconds: number) =>
            Math.min(runs, Math.max(0, Math.ceil((seconds - startSeconds) / headwaySeconds)));
          const [before, until] = [other.startSeconds, other.startSeconds + (other.spanSeconds || 1)].map(runsBefore);
          const after = { startSeconds: startSeconds + until * headwaySeconds, headwaySeconds, runs: runs - until };
          return before === until
            ? { startSeconds, headwaySeconds, runs }
            : [{ startSeconds, headwaySeconds, runs: before }, after].filter((part) => part.runs);
        }),
      [window],
    ),
  );
}

export async function readFrequencies({ frequencies }: Tables, rows: ById<TripRow>, skipped: string[]): Promise<void> {
  const windows = new Map<FeedTrip, Map<string, Window>>();
  let unreadable = 0;
  await readRows(frequencies, { required: ['trip_id', 'start_time', 'end_time', 'headway_secs'] }, (row) => {
    const tripRow = rows.get(row.trip_id);
    if (!tripRow && row.start_time) unreadable++;
    const trip = tripRow?.trip;
    if (!trip) return;
    const [startSeconds, endSeconds] = [secondsOf(row.start_time), secondsOf(row.end_time)];
    const headwaySeconds = Math.round(wholeNumberOf(row.headway_secs));
    const spanSeconds = endSeconds - startSeconds + (endSeconds < startSeconds ? DAY_SECONDS : 0);
    if (!(spanSeconds >= 0 && startSeconds + spanSeconds < LATEST_SECONDS && headwaySeconds > 0))
      return void unreadable++;
    // The last departure comes before the end time. A span of no length is how some feeds give one departure.
    const window = { startSeconds, headwaySeconds, spanSeconds, runs: Math.ceil(spanSeconds / headwaySeconds) || 1 };
    windows.set(trip, (windows.get(trip) ?? new Map<string, Window>()).set(JSON.stringify(window), window));
  });
  const overlapping = [...windows].flatMap(([trip, own]) => {
    const stated = runCount({ ...trip, frequencies: [...own.values()] });
    trip.frequencies = withoutOverlaps([...own.values()]);
    return runCount(trip) < stated ? trip.id : [];
  });
  if (overlapping.length)
    skipped.push(
      `Runs of ${quoteSome(overlapping, 3)} where rows of ${frequencies?.fileName} overlap. The headway of the shorter window holds there.`,
    );
  if (unreadable)
    skipped.push(`${counted(unreadable, 'row')} of ${frequencies?.fileName} without a known trip, times or a headway.`);
}

export const runCount = ({ frequencies }: FeedTrip): number =>
  frequencies?.reduce((sum, { runs }) => sum + runs, 0) ?? 1;
