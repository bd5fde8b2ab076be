import { clockTime } from '../../../model/time';
import { dayWordsOf } from '../../tabular/day-types';
import { wordsOf } from '../../tabular/headers';
import { isNumeric } from '../../tabular/numbers';
import { clockOf, rangesOf } from '../../tabular/ranges';
import { parseStamp } from '../../tabular/stamps';
import type { Row, Sheet } from '../../tabular/types';

const MOST_TARIFF_ROWS = 200;
const WORDS_AROUND_TIMES = /^(\D*?)[ :,(]*(\d.*\d(?: ?[ap]\.?m\b\.?)?)[ ,()]*(\D*?)\)?$/i;

/** "Mon-Fri 16:00-19:00" and "16-19 (winter)" become a range and a cell of days, and "Peak (16:00-19:00)" a range and a name. */
function withDaysApart(sheet: Sheet): Sheet {
  const split = (cell: string) => {
    const [, before, times = '', after] = (!rangesOf(cell).length && WORDS_AROUND_TIMES.exec(cell)) || [];
    const words = `${before} ${after}`.trim();
    // "Zone 1-4" is no range of hours.
    const areTimes =
      rangesOf(times).length && !parseStamp(times)?.date && (/[:.apm]/i.test(times) || dayWordsOf(words));
    return areTimes ? [times, words] : undefined;
  };
  const first = sheet.rows.findIndex(({ cells }) => cells.some(isNumeric) && cells.some(split));
  if (first < 0) return sheet;
  const column = sheet.rows[first].cells.findIndex(split);
  const header = sheet.rows.slice(0, first).findLast(({ cells }) => cells.length > 1 && !cells.some(isNumeric));
  const heading = sheet.rows.some(({ cells }) => dayWordsOf(split(cells[column] ?? '')?.[1] ?? '')) ? 'Days' : 'Band';
  const rows = sheet.rows.map((row) => {
    const cell = row.cells[column] ?? '';
    if (row.cells.length === 1) return row;
    return { ...row, cells: row.cells.toSpliced(column, 1, ...(split(cell) ?? [cell, row === header ? heading : ''])) };
  });
  return { ...sheet, rows };
}

/** A start and a duration become a start and an end. */
function withEnds(sheet: Sheet): Sheet {
  const isDuration = (cell: string) => /^(duration|dauer)\b/i.test(cell);
  const header = sheet.rows.find(({ cells }) => cells.length > 2 && cells.some(isDuration));
  if (!header) return sheet;
  const column = header.cells.findIndex(isDuration);
  const unitMinutes = /\bmin/.test(wordsOf(header.cells[column])) ? 1 : 60;
  const rows = sheet.rows.map((row) => {
    if (row === header) return { ...row, cells: row.cells.with(column, 'To') };
    const [start, cell = ''] = [row.cells.map(parseStamp).find(Boolean), row.cells[column]];
    const minutes = cell.includes(':') ? clockOf(cell)?.minute : unitMinutes * parseFloat(cell.replace(',', '.'));
    return start?.minute !== undefined && minutes
      ? { ...row, cells: row.cells.with(column, clockTime(start.minute + minutes)) }
      : row;
  });
  return { ...sheet, rows };
}

/** Bands that stand side by side, with their rates below, are turned to run down the page. */
function withBandsDown(sheet: Sheet): Sheet {
  const isRates = ({ cells }: Row) => cells.length > 2 && cells.slice(1).every(isNumeric);
  const isRanges = ({ cells }: Row) => cells.length > 2 && cells.slice(1).every((cell) => rangesOf(cell).length);
  const index = sheet.rows.findIndex(isRanges);
  const across = sheet.rows.slice(index);
  if (index < 0 || across.length < 2 || !across.slice(1).every(isRates) || parseStamp(across[1].cells[0])) return sheet;
  const down = across[0].cells.map((_, column) => ({
    ...across[0],
    cells: across.map(({ cells }) => cells[column] ?? ''),
  }));
  return { ...sheet, rows: [...sheet.rows.slice(0, index), ...down] };
}

/** Brings the rarer ways to write a tariff's bands into the usual ones. */
export const withPlainRanges = (sheet: Sheet): Sheet =>
  sheet.rows.length > MOST_TARIFF_ROWS ? sheet : withEnds(withDaysApart(withBandsDown(sheet)));
