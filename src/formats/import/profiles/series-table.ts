import { InputError } from '../../../model/input-error';
import { layoutOf, type Layout } from '../layouts';
import { sentenceOf, SPACES } from '../../tabular/delimited';
import { isUnitsRow, tableAt } from '../../tabular/headers';
import { isNoValue, isNumeric } from '../../tabular/numbers';
import { isOtherTimes, rangesOf } from '../../tabular/ranges';
import { monthOfName, parseStamp } from '../../tabular/stamps';
import type { Row, Sheet, Table } from '../../tabular/types';
import { withPlainRanges } from './tariff-forms';

export interface SeriesTable extends Table {
  /** The lines above the header and at the very end, where exports state units, zones and sizes. */
  remarks: string[];
  layout?: Layout;
}

const MOST_REMARK_ROWS = 200;
const FOOTER_ROWS = 30;
const RUN_ROWS = 3;
const MOST_NUMBER_REMARKS = 15;

/** Where in a row its first time stands, -1 for a row of numbers, and undefined for any other row. */
function timePosition({ cells }: Row): number | undefined {
  const position = cells.findIndex((cell) => parseStamp(cell) ?? (rangesOf(cell).length || isOtherTimes(cell)));
  if (position >= 0) return position;
  const numbers = cells.filter(isNumeric).length;
  const words = cells.filter((cell) => !isNoValue(cell) && !(cell.length < 10 && monthOfName(cell))).length - numbers;
  return numbers > words && (numbers > 1 || cells.length === 1 || (isNumeric(cells[0]) && !words)) ? -1 : undefined;
}

/** The first row of the first run of rows that are alike and hold values. */
function firstDataIndex({ rows }: Sheet): number {
  const positions = rows.slice(0, MOST_REMARK_ROWS + RUN_ROWS).map(timePosition);
  const runStarts = positions.flatMap((position, index) => {
    const run = positions.slice(index, index + RUN_ROWS);
    const isRun = position !== undefined && run.length > 1 && run.every((other) => other === position);
    return isRun && rows[index].cells.some(isNumeric) ? index : [];
  });
  // A few rows of bare numbers above the times are a remark, such as the years that a typical year's months are from.
  let start =
    runStarts.slice(0, MOST_NUMBER_REMARKS).find((index) => positions[index] !== -1) ??
    runStarts[0] ??
    // A tariff may be too short for a run.
    rows
      .slice(0, MOST_REMARK_ROWS)
      .findIndex(
        ({ cells }) =>
          cells.some(isNumeric) &&
          cells.filter((cell) => parseStamp(cell)?.minute !== undefined || rangesOf(cell).length).length,
      );
  // A row that is merely odd must not pass for the header, or the real one's units would be lost.
  const holdsValues = (index: number) => {
    const [cells, model] = [rows[index].cells, rows[start].cells];
    const hasTime = cells.some((cell, column) => parseStamp(cell) && parseStamp(model[column] ?? ''));
    const hasNumber = cells.some((cell, column) => isNumeric(cell) && isNumeric(model[column] ?? ''));
    return hasTime || (hasNumber && index > 0 && cells.length === model.length);
  };
  while (start > 0 && holdsValues(start - 1)) start--;
  return start;
}

/** Hours across the page, as one row of values or as a row a day, are turned to run down it. */
function upright(sheet: Sheet): Sheet {
  const isHour = (cell: string, position: number, cells: string[]) =>
    parseStamp(cell)?.minute !== undefined ||
    Number(cell.replace(/^h(our)? ?/i, '') || NaN) === position + Number(!/^\D*0+$/.test(cells[0]));
  const index = sheet.rows.slice(0, MOST_REMARK_ROWS).findIndex(({ cells }) => cells.length >= 24);
  const top = sheet.rows[index];
  if (!top) return sheet;
  const below = sheet.rows.slice(index + 1);
  const lead = top.cells.length % 24;
  if (lead > 1) return sheet;
  const across = top.cells.slice(lead);
  if (!below.length && across.every(isNumeric))
    return { ...sheet, rows: top.cells.map((cell) => ({ ...top, cells: [cell] })) };
  if (!below.length || !across.every(isHour)) return sheet;

  const areDays = lead === 1 && parseStamp(below[0].cells[0])?.date !== undefined;
  if (!areDays && below.length > MOST_REMARK_ROWS) return sheet;
  const hours = across.map((cell) => cell.replace(/^h(our)? ?(?=\d+$)/i, ''));
  const header = areDays ? ['date', 'hour', 'value'] : ['hour', ...below.map((row) => (lead ? row.cells[0] : ''))];
  const rows = areDays
    ? below.flatMap(({ line, cells }) =>
        hours.map((hour, position) => ({ line, cells: [cells[0], hour, cells[position + 1] ?? ''] })),
      )
    : hours.map((hour, position) => ({
        ...top,
        cells: [hour, ...below.map((row) => row.cells[position + lead] ?? '')],
      }));
  return { ...sheet, rows: [...sheet.rows.slice(0, index), { ...top, cells: header }, ...rows] };
}

/** Some exports give their remarks as a row of keys over a row of values. Those become "key: value". */
function remarksOf(sheet: Sheet, rows: Row[]): string[] {
  const hasValues = (index: number) => {
    const [keys, values] = [rows[index]?.cells ?? [], rows[index + 1]?.cells ?? []];
    return (
      keys.length > 2 && keys.every((key) => key && !isNumeric(key)) && values.length > 2 && values.some(isNumeric)
    );
  };
  return rows.flatMap((row, index) =>
    hasValues(index) && sheet.separator !== SPACES
      ? row.cells.map((key, column) => `${key}: ${rows[index + 1].cells[column] ?? ''}`)
      : sentenceOf(sheet, row),
  );
}

/** The rows that a layout marks as values, under its own header or the row above them. */
function markedTable(sheet: Sheet, { dataRow, header }: Layout): SeriesTable | undefined {
  const rows = dataRow ? sheet.rows.filter(({ cells }) => dataRow.test(cells.join('\t'))) : [];
  if (!rows.length) return undefined;
  const above = sheet.rows.slice(0, sheet.rows.indexOf(rows[0]));
  const cells = header ?? above.at(-1)?.cells ?? [];
  const table = tableAt({ ...sheet, rows: [{ line: 0, cells }, ...rows] }, 0);
  return { ...table, remarks: remarksOf(sheet, above.slice(0, MOST_REMARK_ROWS)) };
}

export const hasSeries = (sheet: Sheet): boolean => firstDataIndex(upright(withPlainRanges(sheet))) >= 0;

export function findSeriesTable(sheet: Sheet): SeriesTable {
  const layout = layoutOf(sheet);
  const table = (layout && markedTable(sheet, layout)) ?? tableByValues(sheet);
  return { ...table, layout, remarks: [...(sheet.remarks ?? []), ...table.remarks] };
}

/** The headings may take several rows, such as device, channel and kind. A row that tells no columns apart is left out. */
function withHeadingsJoined(sheet: Sheet, index: number): Sheet {
  const { rows } = sheet;
  if (index < 1) return sheet;
  let { cells } = rows[index];
  for (let above = index - 1; rows[above]?.line === rows[above + 1].line - 1; above--) {
    const upper = rows[above].cells;
    const isPart = !upper[0] || !cells[0] || isUnitsRow(rows[above + 1]) || new Set(cells).size < cells.length;
    if (!isPart || upper.length !== cells.length || upper.some(isNumeric)) break;
    if (upper.length === 2 || new Set(upper.slice(1)).size > 1)
      cells = cells.map((cell, column) => `${upper[column]} ${cell}`.trim());
  }
  return { ...sheet, rows: rows.with(index, { ...rows[index], cells }) };
}

/** Found by its values, since a header may be in any language, or be missing. */
function tableByValues(anySheet: Sheet): SeriesTable {
  const sheet = upright(withPlainRanges(anySheet));
  const start = firstDataIndex(sheet);
  if (start < 0)
    throw new InputError('There is no table of times and values. Give rows such as "2024-01-16 08:00, 275.59".');
  const filled = (index: number) => sheet.rows[index]?.cells.filter(Boolean).length ?? 0;
  // A row of units or a note may stand between the header and the values.
  const [upper, lower, width] = [start - 2, start - 1, start].map(filled);
  const isBelowHeader = isUnitsRow(sheet.rows[start - 1])
    ? upper >= Math.max(lower, Math.min(2, width))
    : lower <= width / 2 && upper >= width;
  const headerIndex = start - (isBelowHeader ? 2 : 1);
  const isTitle = filled(headerIndex) === 1 && filled(start) > 1 && sheet.rows[headerIndex].cells.length === 1;
  // Another table may follow, such as one of daily sums.
  const names = sheet.rows[headerIndex]?.cells ?? [];
  const next = sheet.rows.findIndex(
    ({ cells }, index) =>
      index > start &&
      cells.length > 1 &&
      cells[0] &&
      cells[0] === names[0] &&
      !cells.some(isNumeric) &&
      String(cells) !== String(names),
  );
  const table = isTitle
    ? tableAt({ ...sheet, rows: sheet.rows.slice(start) }, -1)
    : tableAt(withHeadingsJoined(sheet, headerIndex), headerIndex, next < 0 ? undefined : next);
  const footer = sheet.rows
    .slice(start)
    .slice(-FOOTER_ROWS)
    .filter((row) => timePosition(row) === undefined);
  const remarks = [...sheet.rows.slice(0, isTitle ? start : Math.max(0, headerIndex)), ...footer];
  return { ...table, remarks: remarksOf(sheet, remarks) };
}
