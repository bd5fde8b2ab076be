import { InputError, quote } from '../../../../model/input-error';
import { daysOf } from '../../../tabular/day-types';
import { kmPerUnitIn } from '../../../tabular/lengths';
import { isNumeric, readNumbers } from '../../../tabular/numbers';
import { placeOf, type Row, type Sheet } from '../../../tabular/types';
import type { TimetableOptions } from '../options';
import {
  footnoteOf,
  isDistance,
  isNoCall,
  isRunningTime,
  isStopHeading,
  labelOf,
  minuteOf,
  stopIn,
  withoutFootnote,
  type Label,
  type TimeStyle,
} from './cells';
import type { Grid } from './grids';

export interface MatrixTrip extends Partial<Record<Label, string>> {
  line: number;
  stops: [from: string, to: string];
  times: [start: string, end: string];
  /** NaN where the matrix does not tell. */
  km: number;
}

export interface Reading {
  sheet: Sheet;
  style: TimeStyle;
  options: TimetableOptions;
  /** From the grids so far, for one that gives no distances, such as the way back. */
  kmOfStop: Map<string, number>;
}

export function refuseCell(sheet: Sheet, row: Row, text: string): never {
  throw new InputError(
    `${quote(text)} is not a time. Give every trip its own times, in place of "every 10 minutes" and the like, and put tables below each other.`,
    placeOf({ sheet }, row),
  );
}

function kmIn(cells: string[], header: string, { sheet, options }: Reading): (number | undefined)[] {
  const { values, unit } = readNumbers(
    { sheet, headers: [header], rows: cells.map((cell) => ({ line: 0, cells: [cell] })) },
    0,
    options,
    [],
  );
  return values.map((value) => value && value * (kmPerUnitIn(unit || header) ?? 1));
}

/** Each stop's distance from the first. Unless its header says otherwise, a column that rises or falls throughout counts from one end. */
function kmAlong(written: (number | undefined)[], header: string): number[] {
  const values = /next/i.test(header) ? [0, ...written.slice(0, -1)] : written;
  const known = values.filter((value) => value !== undefined);
  const isRunning =
    !/next|prev|last/i.test(header) &&
    (values[0] ? [1, -1] : [1]).some((sign) =>
      known.every((value, index) => !index || sign * (value - known[index - 1]) >= 0),
    );
  let sum = 0;
  return values.map((value, row) =>
    !row ? 0 : value === undefined ? NaN : isRunning ? Math.abs(value - (values[0] ?? 0)) : (sum += value),
  );
}

/** The rows at which a trip calls, in its order. Some timetables are read upwards for the way back. */
function callsOf({ body }: Grid, column: number, { sheet, style }: Reading): number[] {
  const odd = body.find(({ cells }) => !style.isTime(cells[column]) && !isNoCall(cells[column]));
  if (odd) refuseCell(sheet, odd, odd.cells[column]);
  const calls = body.flatMap(({ cells }, row) => (style.isTime(cells[column]) ? row : []));
  if (calls.length === 1)
    throw new InputError(
      `The trip at ${body[calls[0]].cells[column]} has only one time. Give it its first and its last.`,
      placeOf({ sheet }, body[calls[0]]),
    );
  const minutes = calls.map((row) => minuteOf(body[row].cells[column]));
  return calls.length > 2 && minutes.every((minute, call) => !call || minute < minutes[call - 1])
    ? calls.reverse()
    : calls;
}

/** A trip for each column of times. Undefined if the rows do not name stops. */
export function tripsOfGrid(grid: Grid, reading: Reading): MatrixTrip[] | undefined {
  const { head, body } = grid;
  const all = [...Array(Math.max(0, ...body.map(({ cells }) => cells.length))).keys()];
  const holds = (column: number, test: (cell: string) => unknown) =>
    body.some(({ cells }) => test(cells[column] ?? ''));
  const kmHeader = (column: number) => head.map(({ cells }) => cells[column]).find(isDistance);
  const kmColumn = all.find((column) => kmHeader(column) && holds(column, isNumeric));
  const nameColumns = all.filter((column) => body.every(({ cells }) => stopIn([cells[column] ?? ''])));
  const isAside = (column: number) => column === kmColumn || head.some(({ cells }) => isRunningTime(cells[column]));
  const timeColumns = all.filter((column) => !isAside(column) && holds(column, reading.style.isTime));
  const sideOf = ({ cells }: Row) => cells.filter((_, column) => !timeColumns.includes(column));
  let name = '';
  const names = body.map((row) => (name = stopIn(sideOf(row)) || name));
  if (!names[0] || new Set(names).size < 2 || (nameColumns.length > 1 && timeColumns.length < 3)) return undefined;

  const { kmOfStop } = reading;
  const heading = kmHeader(kmColumn ?? -1);
  const written = body.map(({ cells }) => cells[kmColumn ?? -1] ?? '');
  const along = heading
    ? kmAlong(kmIn(written, heading, reading), heading)
    : names.map((stop) => kmOfStop.get(stop) ?? NaN);
  along.forEach((km, row) => {
    if (Number.isNaN(km) && names[row] === names[row - 1]) along[row] = along[row - 1];
    kmOfStop.set(names[row], along[row]);
  });
  const kmRow = head.find(({ cells }) => kmColumn === undefined && isDistance(cells[0]))?.cells;
  const kmOfTrips = kmRow && kmIn(kmRow, kmRow[0], reading);

  const timeIn = (cell: string) => (reading.options.timeFormat ? String : reading.style.asClock)(withoutFootnote(cell));
  const isAmongTimes = (column: number) => column >= timeColumns[0] && column <= timeColumns[timeColumns.length - 1];
  const isNames = (column: number) => body.every(({ cells }, row) => stopIn([cells[column] ?? '']) === names[row]);
  return all.flatMap((column): MatrixTrip | [] => {
    const calls = isAmongTimes(column) && !isAside(column) && !isNames(column) ? callsOf(grid, column, reading) : [];
    if (!calls.length) return [];
    // Where a stop has a row for arriving and one for leaving, a trip starts with the second.
    const first = calls[Number(calls.length > 2 && names[calls[0]] === names[calls[1]])];
    const last = calls[calls.length - 1];
    const [start, end] = [first, last].map((row) => body[row].cells[column]);
    const labels = head.flatMap((row) => {
      const cell = row.cells[column];
      const unlabelled = daysOf(cell ?? '') ? 'Days' : row === head.at(-1) && row.cells !== kmRow && 'Trip';
      // Beside "Stop", "Code" heads a column and not the row.
      const label = (!sideOf(row).some(isStopHeading) && labelOf(sideOf(row).find(labelOf))) || unlabelled;
      return label && cell ? [[label, cell]] : [];
    });
    return {
      line: body[first].line,
      stops: [names[first], names[last]],
      times: [timeIn(start), timeIn(end)],
      km: kmOfTrips?.[column] ?? Math.abs(along[last] - along[first]),
      Footnote: footnoteOf(start),
      ...Object.fromEntries(labels),
    };
  });
}
