import { DAY_MINUTES } from '../../../../model/time';
import { dayWordsOf } from '../../../tabular/day-types';
import type { Sheet } from '../../../tabular/types';
import { serviceTime } from '../../../tabular/words';
import type { TimetableOptions } from '../options';
import { LABELS, minuteOf, timeStyleOf, type Label } from './cells';
import { refuseCell, tripsOfGrid, type MatrixTrip } from './grid-trips';
import { gridsOf } from './grids';

const MOST_ROWS = 5000;
const HALF_DAY = DAY_MINUTES / 2;
const ROUTE_IN_TITLE = /\b(?:route|line|service|lin[ij]e|ligne|l[ií]nea) (\w{0,2}\d\w*|[A-Z]\b)/i;
export const REPEATS = /\b(every|alle|toutes les|cada|var) \d+|\bthen (at|every)/i;

/** Printed times may leave out am and pm, so that 12:50 is followed by 1:05. Returns whether any was moved. */
function moveAfternoons(trips: MatrixTrip[]): boolean {
  let [previous, isMoved] = [0, false];
  for (const trip of trips)
    trip.times = trip.times.map((time) => {
      const minute = minuteOf(time);
      const rounds = time.startsWith('0') ? 0 : Math.max(0, Math.round((previous - minute) / HALF_DAY));
      isMoved ||= rounds > 0;
      return serviceTime(60 * (previous = minute + rounds * HALF_DAY));
    }) as MatrixTrip['times'];
  return isMoved;
}

/** A printed timetable, with stops down the side or across the top, as a sheet with a row for each trip. Else undefined. */
export function tripsOfMatrix(
  sheet: Sheet,
  options: TimetableOptions = {},
): { sheet: Sheet; assumed: string[] } | undefined {
  const style = sheet.rows.length <= MOST_ROWS && timeStyleOf(sheet.rows);
  if (!style) return undefined;
  const reading = { sheet, style, options, kmOfStop: new Map<string, number>() };
  const parts: MatrixTrip[][] = [];
  // A title holds until the next that speaks of days, or of a route.
  let [days, route] = ['', ''];
  for (const grid of gridsOf(sheet.rows, style)) {
    const own = tripsOfGrid(grid, reading);
    if (!own) return undefined;
    days = [...grid.titles, ...grid.head.map(({ cells }) => cells[0])].map(dayWordsOf).findLast(Boolean) ?? days;
    route = ROUTE_IN_TITLE.exec(grid.titles.join(' '))?.[1] ?? route;
    parts.push(own.map((trip) => ({ Days: days, Route: route, ...trip })));
  }
  const trips = parts.flat();
  if (!trips.length) return undefined;
  const repeating = sheet.rows.find(({ cells }) => REPEATS.test(cells.join(' ')));
  if (repeating) refuseCell(sheet, repeating, repeating.cells.join(' ').trim());

  const assumed = ['the table is a printed matrix, and each trip runs from its first time to its last.'];
  const isOnTwelveHours = trips.every(({ times }) => times.every((time) => /^(0?[1-9]|1[0-2]):\d\d$/.test(time)));
  if (isOnTwelveHours && parts.map(moveAfternoons).includes(true))
    assumed.push('times have no am or pm, so those after the clock goes round are taken to be after noon.');

  const labels = (Object.keys(LABELS) as Label[]).filter((label) => trips.some((trip) => trip[label]));
  const header = ['From', 'To', 'Departure', 'Arrival', ...labels, ...(trips.some(({ km }) => km >= 0) ? ['km'] : [])];
  const rows = trips.map(({ line, stops, times, km, ...trip }) => {
    // A number with four decimals has no other reading, whatever the sheet's decimal mark.
    const cells = [...stops, ...times, ...labels.map((label) => trip[label] ?? ''), km >= 0 ? km.toFixed(4) : ''];
    return { line, cells: cells.slice(0, header.length) };
  });
  return { sheet: { ...sheet, separator: ',', rows: [{ line: 0, cells: header }, ...rows] }, assumed };
}
