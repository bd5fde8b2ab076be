import type { Stop, Trip } from '../../model/case';
import { greatCircleKm } from '../../model/deadheads';
import { InputError, quote, type Fault } from '../../model/input-error';
import { clockTime, DAY_MINUTES } from '../../model/time';
import { assumption } from '../defaults/assumptions';
import type { ImportNotes } from '../import-result';
import { wordsOf } from '../table/headers';
import { readNumbers, tidyNumber } from '../table/numbers';
import { cellsOf, placeOf, type Table } from '../table/types';
import { counted } from '../words';
import type { Columns, TimetableField } from './columns';
import type { TimetableOptions } from './import-timetable';
import { serviceDayShifts } from './service-day';
import { StopBook } from './stops';
import { readDurations, readTimes } from './times';

const KM_PER_MILE = 1.609344;
const DETOUR_FACTOR = 1.25;
/** An arrival before its departure is on the next day, unless the trip would then be longer than this. */
const LONGEST_NIGHT_TRIP_MINUTES = 8 * 60;
const FASTEST_LIKELY_KMH = 130;

function kmPerUnit(unit: string): number {
  const words = wordsOf(unit);
  return /\b(mi|miles?)\b/.test(words) ? KM_PER_MILE : /\b(m|met(er|re)s?)\b/.test(words) ? 0.001 : 1;
}

function straightKm(from: Stop, to: Stop): number | undefined {
  if (from.lat === undefined || from.lon === undefined || to.lat === undefined || to.lon === undefined)
    return undefined;
  return greatCircleKm({ lat: from.lat, lon: from.lon }, { lat: to.lat, lon: to.lon }) || undefined;
}

/** A spreadsheet may save the label 12 as 12.0. */
const label = (cell: string) => cell.replace(/^(\d+)[.,]0$/, '$1');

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
  const say = (assumed: string) => notes.assumptions.push(assumption('Timetable', assumed));
  const texts = (field: TimetableField) => (columns[field] === undefined ? undefined : cellsOf(table, columns[field]));
  const numbers = (field: TimetableField) =>
    columns[field] === undefined ? { values: [], unit: '' } : readNumbers(table, columns[field], options, faults);

  const timeColumns = [columns.start, columns.end].filter((column) => column !== undefined);
  const [departures, arrivals] = readTimes(table, timeColumns, options, faults, say);
  const durations =
    arrivals || columns.minutes === undefined ? [] : readDurations(table, columns.minutes, options, faults);
  const shifts = serviceDayShifts(departures, texts('date'), options, say);
  const [ids, routes, origins, destinations, blocks] = (['id', 'route', 'from', 'to', 'block'] as const).map((field) =>
    texts(field)?.map(label),
  );
  const [distances, energies, fromLat, fromLon, toLat, toLon] = (
    ['km', 'kwh', 'fromLat', 'fromLon', 'toLat', 'toLon'] as const
  ).map(numbers);
  const kmFactor = kmPerUnit(distances.unit || table.headers[columns.km ?? -1] || 'km');
  const wantedRoutes = options.routes && new Set(options.routes.map((route) => route.trim().toLowerCase()));

  const book = new StopBook(options.into?.stops);
  const trips: Trip[] = [];
  const allRoutes = new Set<string>();
  const faultyPlaces = new Set(faults.map((fault) => fault.place));
  let estimated = 0;
  table.rows.forEach((row, index) => {
    const fault = (field: TimetableField, message: string) => {
      const place = placeOf(table, row, columns[field]);
      if (!faultyPlaces.has(place)) faults.push({ path: [], place, message });
    };
    const [shift, departure, route] = [shifts[index], departures[index]?.minute, routes?.[index] || '1'];
    allRoutes.add(route);
    if (shift === undefined || wantedRoutes?.has(route.toLowerCase()) === false) return;

    const stopAt = (end: 'from' | 'to', name: string | undefined, lat: number | undefined, lon: number | undefined) => {
      if (Math.abs(lat ?? 0) > 90 || Math.abs(lon ?? 0) > 180)
        fault(`${end}Lat`, `${lat}, ${lon} is not a position. Give degrees.`);
      return name ? book.stopNamed(name, lat, lon) : fault(end, 'Is empty. Name the stop.');
    };
    const from = stopAt('from', origins?.[index], fromLat.values[index], fromLon.values[index]);
    const to = stopAt('to', destinations?.[index], toLat.values[index], toLon.values[index]);

    const [distance, kwh] = [distances.values[index], energies.values[index]];
    const straight = from && to ? straightKm(from, to) : undefined;
    const km =
      distance === undefined
        ? straight && Number((straight * DETOUR_FACTOR).toFixed(2))
        : tidyNumber(distance * kmFactor);
    if (distance === undefined) estimated++;
    if (km === undefined || km < 0) fault('km', "Give the trip's distance, as a number that is at least 0.");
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
    if (!from || !to || km === undefined) return;
    const [start, end] = [departure + shift, departure + shift + minutes].map((minute) => Number(minute.toFixed(4)));
    const optional = { ...(kwh !== undefined && { kwh }), ...(blocks?.[index] && { block: blocks[index] }) };
    trips.push({ id: ids?.[index] || String(index + 1), route, from: from.id, to: to.id, start, end, km, ...optional });
  });
  if (faults.length) throw new InputError(faults);

  const otherDays = shifts.filter((shift) => shift === undefined).length;
  if (otherDays) notes.skipped.push(`${counted(otherDays, 'trip')} on other dates.`);
  const renamed = makeIdsUnique(trips);
  if (renamed) say(`${counted(renamed, 'trip')} had the id of an earlier one, and got a number added to it.`);
  if (estimated)
    notes.assumptions.push(
      assumption('Distances', `${counted(estimated, 'trip')} had none, and got ${DETOUR_FACTOR} × the straight line.`),
    );
  const fastest = trips.find((trip) => (trip.km * 60) / (trip.end - trip.start) > FASTEST_LIKELY_KMH);
  if (fastest)
    notes.warnings.push(
      `Trip ${quote(fastest.id)} runs ${fastest.km} km in ${tidyNumber(fastest.end - fastest.start, 4)} minutes. If distances are in metres, put (m) in their header.`,
    );
  return { trips, stops: book.stops, routes: [...allRoutes] };
}
