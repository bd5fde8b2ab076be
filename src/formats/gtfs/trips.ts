import { counted } from '../words';
import { DAY_SECONDS, LATEST_SECONDS, secondsOf, wholeNumberOf } from './cells';
import { ById } from './collections';
import type { FeedRoute, FeedTrip, Service } from './feed';
import { readRows } from './rows';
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

  const { fileName } = tables.trips;
  if (left.repeated) skipped.push(`${counted(left.repeated, 'row')} of ${fileName} with a trip_id that came before.`);
  if (left.routeless)
    skipped.push(`${counted(left.routeless, 'trip')} whose route is not in ${tables.routes.fileName}.`);
  if (left.dateless) skipped.push(`${counted(left.dateless, 'trip')} whose service is in no calendar.`);
  return { rows, shapes };
}

export async function readFrequencies({ frequencies }: Tables, rows: ById<TripRow>, skipped: string[]): Promise<void> {
  const seen = new Set<string>();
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
    const key = `${startSeconds} ${trip.id}`;
    if (seen.has(key)) return;
    seen.add(key);
    // The last departure comes before the end time. A span of no length is how some feeds give one departure.
    (trip.frequencies ??= []).push({
      startSeconds,
      headwaySeconds,
      runs: Math.ceil(spanSeconds / headwaySeconds) || 1,
    });
  });
  if (unreadable)
    skipped.push(`${counted(unreadable, 'row')} of ${frequencies?.fileName} without a known trip, times or a headway.`);
}

export const runCount = ({ frequencies }: FeedTrip): number =>
  frequencies?.reduce((sum, { runs }) => sum + runs, 0) ?? 1;
