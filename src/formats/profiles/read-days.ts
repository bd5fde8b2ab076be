import { InputError, quote, type Fault } from '../../model/input-error';
import { assumption } from '../defaults/assumptions';
import type { ImportNotes } from '../import-result';
import { isTotalsRow } from '../table/headers';
import { isNumeric, readNumbers } from '../table/numbers';
import { chooseSheet, readSheets } from '../table/read';
import type { Stamp } from '../table/stamps';
import { placeOf, type TableSource } from '../table/types';
import { counted, named } from '../words';
import { onCaseClock } from './clock';
import { MOST_MISSING_MINUTES, wholeDays, type DayProfile } from './days';
import { KINDS, type ProfileKind, type ProfileOptions } from './kinds';
import { findSeriesTable, hasSeries, type SeriesTable } from './series-table';
import { readRowTimes } from './time-columns';
import { toSamples, type Calendar, type Reading } from './timeline';
import { scaleOf } from './units';
import { chooseSeries, type Series } from './value-column';

export interface FileDays {
  /** At least one, in the case's units and on its clock. */
  days: DayProfile[];
  calendar: Calendar;
  /** The column and area that were read, in quotes. */
  label: string;
}

const UNIT_HEADER = /^(currency|unit|units|einheit|enhet|valuta|w[äa]hrung)$/i;

/** Notes and totals may stand among the rows, but a row of values needs its time. */
function checkUntimedRows(table: SeriesTable, stamps: (Stamp | undefined)[], column: number, notes: ImportNotes): void {
  const untimed = table.rows.filter((_, index) => !stamps[index]);
  const lastTimedLine = table.rows[stamps.findLastIndex(Boolean)].line;
  const faults = untimed
    .filter(
      (row) =>
        isNumeric(row.cells[column] ?? '') &&
        !isTotalsRow(row) &&
        (row.line < lastTimedLine || /^\d/.test(row.cells[0])),
    )
    .map((row) => ({
      path: [],
      place: placeOf(table, row),
      message: `${quote(row.cells.join(' '))} has no time that can be read. Write it like the rows around it.`,
    }));
  if (faults.length) throw new InputError(faults);
  if (untimed.length)
    notes.skipped.push(
      `${counted(untimed.length, 'row')} of notes or totals (line ${named(untimed.map((row) => String(row.line)))}).`,
    );
}

function readValues(table: SeriesTable, stamps: (Stamp | undefined)[], series: Series, options: ProfileOptions) {
  const timed = table.rows.flatMap((row, index) => {
    const stamp = stamps[index];
    return stamp && series.includes(index) ? { row, stamp } : [];
  });
  const faults: Fault[] = [];
  const { values, unit } = readNumbers({ ...table, rows: timed.map(({ row }) => row) }, series.column, options, faults);
  // An unquoted decimal comma splits a number in two, and its first half would pass for the value.
  const isNameless = (column: number) => table.headers[column] === `column ${column + 1}`;
  const split =
    !isNameless(series.column) && isNameless(series.column + 1) && table.sheet.separator === ','
      ? timed.find(({ row }) => /^-?\d+,\d+$/.test(row.cells.slice(series.column, series.column + 2).join()))
      : undefined;
  if (split)
    throw new InputError(
      'Has more cells than the header: a decimal comma seems to split a number. Use decimal points, or semicolons between cells.',
      placeOf(table, split.row),
    );
  if (faults.length) throw new InputError(faults);
  const readings = timed.map(({ row, stamp }, index): Reading => ({
    stamp,
    value: values[index],
    place: () => placeOf(table, row),
    text: () => row.cells.join(' '),
  }));
  const unitCells = table.headers.flatMap((header, column) =>
    UNIT_HEADER.test(header) ? (timed[0].row.cells[column] ?? []) : [],
  );
  return { readings, beside: [unit, ...unitCells].join(' ') };
}

/** Every usable day of a file of prices, PV output or demand. */
export function readDays(
  kind: ProfileKind,
  source: TableSource,
  options: ProfileOptions,
  currency: string,
  notes: ImportNotes,
): FileDays {
  const say = (assumed: string) => void notes.assumptions.push(assumption(KINDS[kind].topic, assumed));
  const table = findSeriesTable(chooseSheet(readSheets(source, options), options, hasSeries));
  const times = readRowTimes(table, options.timeZone !== undefined);
  const series = chooseSeries(table, times, kind, { column: options.column, currency });
  checkUntimedRows(table, times.stamps, series.column, notes);
  const { readings, beside } = readValues(table, times.stamps, series, options);

  const isCalledTypical = table.remarks.some((remark) => /typical|\btmy\b/i.test(remark));
  const timeline = toSamples(readings, { marksEnds: times.marksEnds, isCalledTypical }, options, say);
  // PVWatts counts its hours in standard time all year.
  const isStandardTime = [...table.remarks, ...table.headers].some((text) =>
    /pvwatts|ac system output|standard time/i.test(text),
  );
  const samples = onCaseClock(timeline, { zone: times.zone, isStandardTime }, kind, options, {
    say,
    warnings: notes.warnings,
  });

  const largestOf = (perHour: boolean) =>
    samples.reduce((most, { value = 0, minutes }) => Math.max(most, Math.abs(value) * (perHour ? 60 / minutes : 1)), 0);
  const clues = {
    header: series.header,
    beside,
    remarks: table.remarks,
    largest: largestOf(false),
    largestPerHour: largestOf(true),
  };
  const scale = scaleOf(kind, clues, options);
  if (scale.assumed) say(scale.assumed);
  if (scale.currency && scale.currency !== currency.toUpperCase())
    notes.warnings.push(
      `The prices are in ${scale.currency} and the case is in ${currency}. They were not converted: scale them, or the case's other prices.`,
    );
  for (const sample of samples) {
    if (sample.value === undefined) continue;
    sample.value *= scale.factor * (scale.isEnergy ? 60 / sample.minutes : 1);
    // An inverter draws a little at night.
    if (kind === 'pv') sample.value = Math.max(0, sample.value);
  }

  const { calendar } = timeline;
  const days = wholeDays(samples, calendar, kind === 'pv' && calendar === 'undated' && samples.length >= 6);
  if (!days.length)
    throw new InputError(
      `No day has all its values in ${quote(series.header)}. Give 24 hours, with at most ${MOST_MISSING_MINUTES / 60} missing.`,
    );
  return { days, calendar, label: quote(series.header) + (series.area && ` for ${quote(series.area)}`) };
}
