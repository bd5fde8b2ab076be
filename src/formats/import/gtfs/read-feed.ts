import { groupBy } from '../../../model/group-by';
import type { Position } from '../../../model/deadheads';
import type { InputFile } from '../../tabular/input-file';
import { flagAside } from '../../../model/wording';
import { named } from '../../tabular/words';
import { readServices, readValidDays } from './calendar';
import { DAY_SECONDS, LATEST_SECONDS } from './cells';
import { bestKm, servedPart, shapeMeasurer, statedUnitOf, type Lengths } from './distances';
import type { Course, Feed, FeedStop, TripFault } from './feed';
import { readAgencyNames, readRoutes } from './routes';
import { readShapes, thinned } from './shapes';
import { readStopTimes, type TripEnds } from './stop-times';
import { strayStops } from './strays';
import { openTables, type Progress } from './tables';
import { readFrequencies, readTransfers, readTrips, type TripRow } from './trips';

/** An end before its start is a clock that wrapped at midnight only if that makes the trip no longer than this. */
const LONGEST_WRAPPED_SECONDS = 12 * 3600;
const SHORTEST_TRIP_SECONDS = 60;
const PATHS_PER_ROUTE = 4;

function courseOf(ends: TripEnds, stops: FeedStop[]): Course | TripFault {
  if (!(ends.lastSequence > ends.firstSequence)) return 'few-stops';
  const { startSeconds, endSeconds } = ends;
  if (!(Math.max(startSeconds, endSeconds) < LATEST_SECONDS)) return 'no-times';
  if (stops.length < 2) return 'no-position';
  const [from, to] = [stops[0], stops[stops.length - 1]];
  const course: Course = { from, to, startSeconds, endSeconds, km: 0, kmSource: 'stops', path: [] };
  if (endSeconds > startSeconds) return course;
  if (endSeconds === startSeconds)
    return { ...course, endSeconds: startSeconds + SHORTEST_TRIP_SECONDS, repair: 'no-duration' };
  const wrappedSeconds = endSeconds + DAY_SECONDS - startSeconds;
  if (wrappedSeconds <= 0 || wrappedSeconds > LONGEST_WRAPPED_SECONDS) return 'backwards';
  return { ...course, endSeconds: endSeconds + DAY_SECONDS, repair: 'clock-wraps' };
}

/** Gives each trip its path, and each route the commonest of its trips' paths. */
function drawRoutes(rows: TripRow[], pathOf: (row: TripRow, course: Course) => Position[]): void {
  const usable = rows.flatMap((row) =>
    typeof row.trip?.course === 'object' ? { row, route: row.trip.route, course: row.trip.course } : [],
  );
  for (const [route, runs] of groupBy(usable, (run) => run.route)) {
    const patterns = [
      ...groupBy(runs, ({ course }) => `${course.from.id} ${course.to.id} ${course.km.toFixed(1)}`).values(),
    ];
    for (const pattern of patterns.sort((a, b) => b.length - a.length)) {
      const path = thinned(pathOf(pattern[0].row, pattern[0].course));
      for (const { course } of pattern) course.path = path;
      if (route.paths.length < PATHS_PER_ROUTE) route.paths.push(path);
    }
  }
}

/** A stop is astray only if most of its trips say so: in one alone, it may be the times that are wrong. */
function findStrays(rows: TripRow[], stopsOf: (ends: TripEnds) => FeedStop[]): Set<FeedStop> {
  const votes = new Map<FeedStop, number>();
  for (const { ends } of rows) {
    const stops = ends ? stopsOf(ends) : [];
    const course = ends && courseOf(ends, stops);
    if (typeof course !== 'object' || course.repair === 'no-duration') continue;
    const strays = strayStops(stops, course.endSeconds - course.startSeconds);
    for (const stop of stops) votes.set(stop, (votes.get(stop) ?? 0) + (strays.includes(stop) ? 1 : -1));
  }
  return new Set([...votes].flatMap(([stop, count]) => (count >= 0 ? stop : [])));
}

/** Trips on which nobody may board are no service, unless the feed says so of all. */
function setAsideEmptyRuns(rows: TripRow[], stopsOf: (ends: TripEnds) => FeedStop[]): void {
  const usable = rows.flatMap(({ trip, ends }) =>
    ends && typeof trip?.course === 'object' ? { trip, ends, course: trip.course } : [],
  );
  const closed = usable.filter(({ ends }) => ends.boardingSequence >= ends.lastSequence);
  if (!closed.length || closed.length === usable.length) return;
  const served = new Set<FeedStop>();
  for (const { ends } of usable)
    if (ends.boardingSequence < ends.lastSequence) for (const stop of stopsOf(ends)) served.add(stop);
  for (const { trip, ends, course } of closed) {
    trip.course = 'no-boarding';
    // One that only sets people down along the route says nothing of a garage.
    const leavesRoute = !served.has(course.from) || !served.has(course.to);
    if (leavesRoute || ends.alightingSequence <= ends.firstSequence) trip.emptyRun = course;
  }
}

/** Sets trolleybuses and booked trips aside, unless the feed has no others. */
function sortTrips(rows: TripRow[]): Pick<Feed, 'trips' | 'optionalTrips'> {
  const all = rows.flatMap(({ trip, ends }) => {
    if (!trip || !ends) return [];
    const isBooked = ends.boardingSequence < ends.lastSequence && ends.walkOnSequence >= ends.lastSequence;
    return Object.assign(trip, { optional: trip.route.optional ?? (isBooked ? 'booked' : undefined) });
  });
  const hasOthers = all.some(({ optional, course }) => !optional && typeof course === 'object');
  const parts = groupBy(all, ({ optional }) => hasOthers && optional !== undefined);
  return { trips: parts.get(false) ?? [], optionalTrips: parts.get(true) ?? [] };
}

/** Reads a feed's zip or its loose files, each table once and as a stream. Throws an InputError. */
export async function readFeed(
  files: InputFile[],
  onProgress: (progress: Progress) => void = () => {},
  encoding?: string,
): Promise<Feed> {
  const tables = await openTables(files, onProgress, encoding);
  const skipped: string[] = [];
  const name = await readAgencyNames(tables);
  const routes = await readRoutes(tables);
  const { rows, shapes } = await readTrips(tables, routes, await readServices(tables), skipped);
  await readFrequencies(tables, rows, skipped);
  await readTransfers(tables, rows);
  const { located, stopsOf: allStopsOf } = await readStopTimes(tables, rows, skipped);
  const strays = findStrays(rows.items, allStopsOf);
  const stopsOf = (ends: TripEnds) => allStopsOf(ends).filter((stop) => !strays.has(stop));
  const pointsOf = await readShapes(tables.shapes, shapes);

  const measured = new Map<Course, Lengths>();
  for (const [shape, shapeRows] of groupBy(rows.items, (row) => row.shape)) {
    const measure = shapeMeasurer(shape, shape ? pointsOf(shape) : []);
    for (const { trip, ends } of shapeRows) {
      if (!trip || !ends) continue;
      const stops = stopsOf(ends);
      trip.course = courseOf(ends, stops);
      if (typeof trip.course === 'object') measured.set(trip.course, measure(ends, stops));
    }
  }
  const statedUnit = statedUnitOf([...measured.values()]);
  for (const [course, lengths] of measured)
    Object.assign(course, bestKm(lengths, statedUnit, course.endSeconds - course.startSeconds));
  setAsideEmptyRuns(rows.items, stopsOf);
  drawRoutes(rows.items, ({ shape, ends }, { kmSource, from, to }) => {
    const part = shape && kmSource === 'shape' ? servedPart(pointsOf(shape), from, to) : [];
    if (part.length > 1) return part;
    return ends ? stopsOf(ends) : [];
  });

  const guessed = Object.values(tables).flatMap((table) => (table.isCodePageGuessed ? table.fileName : []));
  const warnings = guessed.length
    ? [
        `${named(guessed)}: not UTF-8, so read as Windows-1252. If names look wrong, save as UTF-8, or name the encoding${flagAside('--encoding')}.`,
      ]
    : [];
  const fileName = files.length === 1 ? files[0].name.replace(/\.zip$/i, '') : '';
  return {
    name: name || fileName || 'GTFS feed',
    routes: routes.items,
    ...sortTrips(rows.items),
    stops: located.filter((stop) => !strays.has(stop)),
    strays: [...strays],
    statedUnit,
    valid: await readValidDays(tables),
    skipped,
    warnings,
  };
}
