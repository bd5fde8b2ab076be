import { range } from 'd3-array';
import type { Shape, Trip } from '../../../model/case';
import type { Position } from '../../../model/deadheads';
import { describeRange, isInRange, type Range } from '../../../model/fields';
import { InputError, quote, type Fault } from '../../../model/input-error';
import { LIMITS } from '../../../model/limits';
import { DAY_MINUTES } from '../../../model/time';
import { assumption } from '../../town/assumptions';
import type { CaseOptions } from '../../town/complete-case';
import { emptyNotes, type ImportResult } from '../import-result';
import { parseStamp } from '../../tabular/stamps';
import { counted, figure } from '../../tabular/words';
import { caseOfTimetable } from './import-timetable';
import { StopBook } from './stops';

/** A route for those who have no file. */
export interface RouteSketch {
  route: string;
  /** The names of its two ends. The same name twice makes a circular route. */
  from: string;
  to: string;
  /** Of one way. */
  km: number;
  minutes: number;
  /** From `from`: "06:00", or minutes from midnight. */
  firstDeparture: string | number;
  /** One before the first is on the next day. */
  lastDeparture: string | number;
  headwayMinutes: number;
  /** Its course from `from` to `to`, where it was drawn. That also places the two stops. */
  path?: Position[];
}

export interface RouteOptions extends CaseOptions {
  /** Whether the routes join the trips of `into` instead of replacing them. */
  keepTrips?: boolean;
  name?: string;
}

const TURNAROUND_MINUTES = 5;
const NUMBERS: [key: 'km' | 'minutes' | 'headwayMinutes', label: string, Range][] = [
  ['km', 'Distance', { above: 0, max: 2000 }],
  ['minutes', 'Running time', { min: 1, max: DAY_MINUTES }],
  ['headwayMinutes', 'Headway', { min: 1, max: DAY_MINUTES }],
];

/** The departures from the first stop. Faults have the path [index of the sketch, field]. */
function departuresOf(sketch: RouteSketch, index: number, faults: Fault[]): number[] {
  const earlierFaults = faults.length;
  const fault = (key: keyof RouteSketch, label: string, message: string) =>
    faults.push({ path: [index, key], place: `${label} of route ${quote(sketch.route)}`, message });
  for (const end of ['from', 'to'] as const)
    if (!sketch[end].trim()) fault(end, end === 'from' ? 'First stop' : 'Last stop', 'Is empty. Name the stop.');
  for (const [key, label, allowed] of NUMBERS)
    if (!isInRange(sketch[key], allowed)) fault(key, label, `Must be ${describeRange(allowed)}.`);
  const [first, last] = (['firstDeparture', 'lastDeparture'] as const).map((key) => {
    const time = sketch[key];
    const minute = (typeof time === 'number' ? time : parseStamp(time.trim())?.minute) ?? NaN;
    if (!isInRange(minute, { min: 0, max: 2 * DAY_MINUTES }))
      fault(key, key === 'firstDeparture' ? 'First departure' : 'Last departure', 'Must be a time such as 06:30.');
    return minute;
  });
  if (faults.length > earlierFaults) return [];
  const spanMinutes = last < first ? Math.max(0, last + DAY_MINUTES - first) : last - first;
  return range(first, first + spanMinutes + 1e-6, sketch.headwayMinutes);
}

/** Each departure runs out, turns round, and runs back. */
export function buildRoutes(sketches: RouteSketch[], options: RouteOptions = {}): ImportResult {
  const { into, keepTrips, name } = options;
  if (!sketches.length) throw new InputError('There is no route. Add one.');
  const faults: Fault[] = [];
  const departures = sketches.map((sketch, index) => departuresOf(sketch, index, faults));
  if (faults.length) throw new InputError(faults);

  const book = new StopBook(into?.stops);
  const trips: Trip[] = keepTrips && into ? [...into.trips] : [];
  for (const trip of trips) for (const stop of [trip.from, trip.to]) book.stopNamed(stop);
  const ids = new Set(trips.map((trip) => trip.id));
  const turnaroundMinutes = Math.max(TURNAROUND_MINUTES, into?.rules.minLayoverMinutes ?? 0);
  const shapes: Shape[] = [];
  sketches.forEach(({ km, minutes, path = [], ...sketch }, index) => {
    const route = sketch.route.trim() || String(index + 1);
    const place = (stop: string, at?: Position) => book.stopNamed(stop.trim(), at?.lat, at?.lon).id;
    const [here, there] = [place(sketch.from, path.at(0)), place(sketch.to, path.at(-1))];
    const addShape = (from: string, to: string, points: Position[]) =>
      shapes.push({ route, from, to, lat: points.map(({ lat }) => lat), lon: points.map(({ lon }) => lon) });
    if (path.length) addShape(here, there, path);
    if (path.length && here !== there) addShape(there, here, path.toReversed());
    let serial = 0;
    const add = (from: string, to: string, start: number) => {
      while (ids.has(`${route}-${++serial}`));
      ids.add(`${route}-${serial}`);
      trips.push({ id: `${route}-${serial}`, route, from, to, start, end: start + minutes, km });
    };
    for (const start of departures[index]) {
      add(here, there, start);
      if (here !== there) add(there, here, start + minutes + turnaroundMinutes);
    }
    if (trips.length > LIMITS.trips)
      throw new InputError(
        `The routes make more than ${figure(LIMITS.trips)} trips. Lengthen a headway, or remove a route.`,
      );
  });

  const built = `${counted(sketches.length, 'route')} built from a headway. A bus starts back ${turnaroundMinutes} minutes after it arrives.`;
  const timetable = {
    name: name ?? 'My routes',
    stops: book.stops,
    trips,
    shapes: shapes.length ? shapes : undefined,
    assumptions: [assumption('Timetable', built)],
  };
  return caseOfTimetable(timetable, emptyNotes(), options);
}
