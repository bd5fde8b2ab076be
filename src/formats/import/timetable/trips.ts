import type { Trip } from '../../../model/case';
import { greatCircleKm } from '../../../model/deadheads';
import { InputError, quote, type Fault } from '../../../model/input-error';
import { clockTime, DAY_MINUTES } from '../../../model/time';
import { isAccepted, raiseDoubt, sayer, type ImportNotes } from '../import-result';
import { KM_PER_UNIT, kmPerUnitIn } from '../../tabular/lengths';
import { asLabel, isCellError, readNumbers, tidyNumber } from '../../tabular/numbers';
import { cellsOf, faultAt, placeOf, type Table } from '../../tabular/types';
import { FASTEST_KMH, IMPOSSIBLE_KMH, speedKmh } from '../speeds';
import { counted, figure } from '../../tabular/words';
import type { Columns, TimetableField } from './columns';
import { moveNightTrips, readRepeats } from './departures';
import type { TimetableOptions } from './options';
import { serviceDayShifts } from './service-day';
import { StopBook } from './stops';
import { readDurations, readTimes } from './times';
import { isLocated } from '../../town/ways';

const DETOUR_FACTOR = 1.25;
/** An arrival before its departure is on the next day, unless the trip would then be longer than this. */
const LONGEST_NIGHT_TRIP_MINUTES = 8 * 60;
const SLOWEST_KMH = 3;
/** Times that are rounded to the minute can make a shorter trip seem fast. */
const SHORTEST_TIMED_KM = 5;

/** Distances that no bus could drive as km, and that are ordinary as metres, are metres. */
function areMetres(trips: Trip[]): boolean {
  const median = trips.map(speedKmh).sort((a, b) => a - b)[trips.length >> 1] * KM_PER_UNIT.metres;
  return median >= SLOWEST_KMH && median <= FASTEST_KMH;
}

/** By what is typed beside the distances, else by their header, else by a title such as "Distances in miles". */
function kmPerUnitOf(table: Table, { km = -1, unit = -1 }: Columns, typed: string, faults: Fault[]): number {
  const units = cellsOf(table, unit).map(kmPerUnitIn);
  const own = units.find(Boolean);
  const odd = table.rows.find((_, index) => (units[index] ?? own) !== own);
  if (odd) faults.push(faultAt(table, odd, unit, 'Differs from the rows above. Use one unit.'));
  const titles = table.sheet.rows.filter((row) => row.line < table.rows[0]?.line).map((row) => row.cells.join(' '));
  const stated = /\b(?:distance|length)s? (?:are )?(?:given )?in (\w+)/i.exec(titles.join('\n'))?.[1];
  return kmPerUnitIn(typed) ?? own ?? kmPerUnitIn(table.headers[km] ?? '') ?? kmPerUnitIn(stated ?? '') ?? 1;
}

function reviewSpeeds(trips: Trip[], options: TimetableOptions, notes: ImportNotes): void {
  const fastest = trips.find((trip) => speedKmh(trip) > (trip.km > SHORTEST_TIMED_KM ? FASTEST_KMH : IMPOSSIBLE_KMH));
  if (!fastest) return;
  const finding = `Trip ${quote(fastest.id)}, from ${quote(fastest.from)}, runs ${figure(fastest.km)} km in ${tidyNumber(fastest.end - fastest.start, 4)} minutes, which is ${Math.round(speedKmh(fastest))} km/h. If distances are in metres, put (m) in their header.`;
  raiseDoubt('speed', finding, options, notes.assumptions);
}

/** Returns how many had to be renamed. */
function makeIdsUnique(trips: Trip[]): number {
  const taken = new Set(trips.map((trip) => trip.id));
  const copies = new Map<string, number>();
  let renamed = 0;
  for (const trip of trips) {
    let copy = (copies.get(trip.id) ?? 0) + 1;
    while (copy > 1 && taken.has(`${trip.id}-${copy}`)) copy++;
    copies.set(trip.id, copy);
    if (copy === 1) continue;
    taken.add((trip.id = `${trip.id}-${copy}`));
    renamed++;
  }
  return renamed;
}

/** One trip a row. A row that cannot be read is refused, since a plan without that trip would mislead. */
export function readTrips(table: Table, columns: Columns, options: TimetableOptions, notes: ImportNotes) {
  const faults: Fault[] = [];
  const say = sayer('Timetable', notes.assumptions);
  const texts = (field: TimetableField) => (columns[field] === undefined ? undefined : cellsOf(table, columns[field]));
  const numbers = (field: TimetableField) =>
    columns[field] === undefined ? { values: [], unit: '' } : readNumbers(table, columns[field], options, faults);

  const timeColumns = [columns.start, columns.end].filter((column) => column !== undefined);
  const [departures, arrivals] = readTimes(table, timeColumns, options, faults, say);
  // A row with no headway has no last departure, so a blank is no fault here.
  const [lasts = []] =
    columns.until === undefined ? [] : readTimes(table, [columns.until, ...timeColumns], options, [], () => {});
  const repeats = readRepeats(table, columns, [departures, lasts], options, faults);
  const durations =
    arrivals || columns.minutes === undefined ? [] : readDurations(table, columns.minutes, options, faults);
  const shifts = serviceDayShifts(departures, texts('date'), options, say);
  const [ids, routes, origins, destinations, blocks] = (['id', 'route', 'from', 'to', 'block'] as const).map((field) =>
    texts(field)?.map(asLabel),
  );
  const [distances, energies, fromLat, fromLon, toLat, toLon] = (
    ['km', 'kwh', 'fromLat', 'fromLon', 'toLat', 'toLon'] as const
  ).map(numbers);
  let kmFactor = kmPerUnitOf(table, columns, distances.unit, faults);
  const wantedRoutes = options.routes && new Set(options.routes.map((route) => route.trim().toLowerCase()));

  const book = new StopBook(options.into?.stops);
  const trips: Trip[] = [];
  const allRoutes = new Set<string>();
  const faultyPlaces = new Set(faults.map((fault) => fault.place));
  const stated: Trip[] = [];
  const counts = { straight: 0, timed: 0, standing: 0, repeated: 0 };
  table.rows.forEach((row, index) => {
    const fault = (field: TimetableField, message: string) => {
      const place = placeOf(table, row, columns[field]);
      if (!faultyPlaces.has(place)) faults.push({ path: [], place, message });
    };
    const [shift, departure, route] = [shifts[index], departures[index]?.minute, routes?.[index] || '1'];
    allRoutes.add(route);
    if (shift === undefined || wantedRoutes?.has(route.toLowerCase()) === false) return;

    for (const field of ['route', 'from', 'to', 'block'] as const)
      if (isCellError(row.cells[columns[field] ?? -1] ?? '')) fault(field, 'Is a formula that failed. Correct it.');
    const stopAt = (end: 'from' | 'to', name: string | undefined, lat: number | undefined, lon: number | undefined) => {
      if (Math.abs(lat ?? 0) > 90 || Math.abs(lon ?? 0) > 180)
        fault(`${end}Lat`, `${lat}, ${lon} is not a position. Give degrees.`);
      return name ? book.stopNamed(name, lat, lon) : fault(end, 'Is empty. Name the stop.');
    };
    const from = stopAt('from', origins?.[index], fromLat.values[index], fromLon.values[index]);
    const to = stopAt('to', destinations?.[index], toLat.values[index], toLon.values[index]);

    const [distance, kwh] = [distances.values[index], energies.values[index]];
    const straight = (from && to && isLocated(from) && isLocated(to) && greatCircleKm(from, to)) || undefined;
    if (distance === 0 && from && from === to) return void counts.standing++;
    const measured =
      distance === undefined
        ? straight && Number((straight * DETOUR_FACTOR).toFixed(2))
        : tidyNumber(distance * kmFactor);
    if (measured === undefined ? options.speed === undefined : measured < 0)
      fault('km', "Give the trip's distance, as a number that is at least 0.");
    if (kwh !== undefined && kwh < 0) fault('kwh', 'Must be at least 0. Correct it, or leave it empty.');

    const arrival = arrivals?.[index]?.minute;
    if (departure === undefined || (arrivals && arrival === undefined)) return;
    let minutes = arrival === undefined ? (durations[index] ?? 0) : arrival - departure;
    if (arrivals && minutes < 0 && minutes + DAY_MINUTES <= LONGEST_NIGHT_TRIP_MINUTES) minutes += DAY_MINUTES;
    if (minutes <= 0)
      fault(
        arrivals ? 'end' : 'minutes',
        `The trip must end after its departure at ${clockTime(departure)}. Correct it.`,
      );
    if (!from || !to) return;
    const km = measured ?? Number((((options.speed ?? 0) * minutes) / 60).toFixed(2));
    const optional = { ...(kwh !== undefined && { kwh }), ...(blocks?.[index] && { block: blocks[index] }) };
    const delays = repeats[index] ?? [0];
    // The runs of a headway overlap, so their one block is no vehicle's.
    if (delays.length > 1) delete optional.block;
    for (const delay of delays) {
      const [start, end] = [0, minutes].map((minute) => Number((departure + shift + delay + minute).toFixed(4)));
      const id = (ids?.[index] || String(index + 1)) + (delays.length > 1 ? `@${clockTime(start)}` : '');
      trips.push({ id, route, from: from.id, to: to.id, start, end, km, ...optional });
      counts.repeated += Number(delays.length > 1);
      if (distance !== undefined) stated.push(trips[trips.length - 1]);
      else counts[measured === undefined ? 'timed' : 'straight']++;
    }
  });
  if (faults.length) throw new InputError(faults);

  const otherDays = shifts.filter((shift) => shift === undefined).length;
  if (otherDays) notes.skipped.push(`${counted(otherDays, 'trip')} on other dates.`);
  if (counts.repeated)
    say(`headways give ${counted(counts.repeated, 'trip')}, the last departure of each row included.`);
  const moved = departures.some((stamp) => stamp?.date) ? 0 : moveNightTrips(trips);
  if (moved) say(`the day ends with ${counted(moved, 'trip')} after midnight, which follow on from the evening.`);
  const renamed = makeIdsUnique(trips);
  if (renamed) say(`${counted(renamed, 'trip')} had the id of an earlier one, and got a number added to it.`);
  if (counts.standing) notes.skipped.push(`${counted(counts.standing, 'row')} in which the bus stays where it is.`);
  const sayOfKm = sayer('Distances', notes.assumptions);
  if (counts.straight)
    sayOfKm(`${counted(counts.straight, 'trip')} had none, and got ${DETOUR_FACTOR} × the straight line.`);
  if (counts.timed)
    sayOfKm(
      `${counted(counts.timed, 'trip')} had none, and got what a bus drives in that time at ${options.speed} km/h.`,
    );
  if (kmFactor === 1 && areMetres(stated) && !isAccepted('speed', options)) {
    sayOfKm(
      `they are taken to be in metres, since no bus runs ${figure(stated[0].km)} km in ${figure(stated[0].end - stated[0].start)} minutes.`,
    );
    kmFactor = KM_PER_UNIT.metres;
    for (const trip of stated) trip.km = tidyNumber(trip.km * kmFactor);
  }
  reviewSpeeds(trips, options, notes);
  return { trips, stops: book.stops, routes: [...allRoutes], kmFactor };
}
