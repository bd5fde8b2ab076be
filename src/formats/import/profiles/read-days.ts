import { max, sum } from 'd3-array';
import { InputError, quote, type Fault } from '../../../model/input-error';
import { DAY_MINUTES } from '../../../model/time';
import { noteOtherRows, raiseDoubt, sayer, type ImportNotes } from '../import-result';
import { layoutOf, spelled } from '../layouts';
import { isTotalsRow } from '../../tabular/headers';
import { isNumeric, readNumbers } from '../../tabular/numbers';
import { chooseSheet, mindingFormulas, readSheets } from '../../tabular/read';
import { keepRows, settleOccasions, withDaysColumn } from '../row-kinds';
import type { Stamp } from '../../tabular/stamps';
import { faultAt, placeOf, type Sheet, type TableSource } from '../../tabular/types';
import { counted } from '../../tabular/words';
import { withBandsSpread } from './bands';
import { onBusClock, sunOnBusClock } from './clock';
import { undoCounter } from './counters';
import { exchange } from './currencies';
import { MOST_MISSING_MINUTES, wholeDays, type DayProfile } from './days';
import { clockOfFile } from './file-clock';
import { KINDS, type ProfileKind, type ProfileOptions } from './kinds';
import { missingCodes } from './missing-codes';
import { placeOfFile, placeOfTown, type Place } from './places';
import { loadScale, pvScale } from './power-units';
import { isRetail, priceScale } from './price-units';
import { findSeriesTable, hasSeries, type SeriesTable } from './series-table';
import { readRowTimes } from './time-columns';
import { toSamples, type Calendar, type Reading } from './timeline';
import { chooseSeries, type Series } from './value-column';
import { findZone } from './zones';

export interface FileDays {
  /** At least one, in the case's units and on its clock. */
  days: DayProfile[];
  calendar: Calendar;
  /** The column and area that were read, in quotes. */
  label: string;
  /** Why days may be lacking, as a sentence that starts with a space. */
  lack: string;
  /** The case's, or for a new case that of the prices. */
  currency: string;
  /** Whether they look like a customer's prices, which may hold fees, and not like a market's. */
  isRetail: boolean;
  /** Whether they are from irradiance on level ground. */
  isFlat: boolean;
  /** Where the file says that it was measured. */
  place?: Place;
}

const UNIT_HEADER = /^(currency|unit|units|uom|einheit|enhet|valuta|w[äa]hrung)$/i;
/** With more rows, a table that has no dates is the hours of a year. */
const MOST_UNDATED_ROWS = 8000;
const ZONE_HEADER = /^(time[ _]?zone|tz|zeitzone)\b/i;
const TILTED = /\((i|t)\)|^gi\b|\bgti\b|poa|plane|tilt|inclin|geneigt|module|panel/i;
/** So few prices, and per kWh, are a tariff's. */
const MOST_TARIFF_PRICES = 6;
const SAYS_ENDS =
  /\b(end of (the |each )?(\w+ )?(interval|period|hour)|(hour|period|interval)[- ]ending|preceding (hour|interval|period))/i;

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
    .map((row) =>
      faultAt(
        table,
        row,
        undefined,
        `${quote(row.cells.join(' '))} has no time that can be read. Write it like the rows around it.`,
      ),
    );
  if (faults.length) throw new InputError(faults);
  noteOtherRows(untimed, notes);
}

function readValues(
  kind: ProfileKind,
  table: SeriesTable,
  stamps: (Stamp | undefined)[],
  series: Series,
  options: ProfileOptions,
) {
  const timed = table.rows.flatMap((row, index) => {
    const stamp = stamps[index];
    return stamp && series.includes(index) ? { row, stamp } : [];
  });
  const faults: Fault[] = [];
  const [column] = series.columns;
  const parts = series.columns.map((part) =>
    readNumbers({ ...table, rows: timed.map(({ row }) => row) }, part, options, faults),
  );
  const codes = missingCodes(kind, table, parts[0].values);
  const missing: number[] = [];
  const values = timed.map((_, index) =>
    parts.reduce<number | undefined>((total, { values: { [index]: value } }) => {
      if (total === undefined || value === undefined) return undefined;
      return codes.includes(value) ? void missing.push(value) : total + value;
    }, 0),
  );
  // An unquoted decimal comma splits a number in two, and its first half would pass for the value.
  const isNameless = (index: number) => table.headers[index] === `column ${index + 1}`;
  const split =
    !table.layout?.header && !isNameless(column) && isNameless(column + 1) && table.sheet.separator === ','
      ? timed.find(({ row }) => /^-?\d+,\d+$/.test(row.cells.slice(column, column + 2).join()))
      : undefined;
  if (split)
    throw new InputError(
      'Has more cells than the header: a decimal comma seems to split a number. Use decimal points, or semicolons between cells.',
      placeOf(table, split.row),
    );
  if (faults.length) throw new InputError(faults);
  const readings = timed.map(({ row, stamp }, index): Reading => ({ stamp, value: values[index], table, row }));
  const units = table.headers.findIndex((header) => UNIT_HEADER.test(header));
  const odd = timed.find(
    ({ row }) => row.cells[units] && row.cells[units] !== (timed[0].row.cells[units] || row.cells[units]),
  );
  if (odd) throw new InputError('Is not the unit of the rows above it. Use one unit.', placeOf(table, odd.row, units));
  const cellsUnder = (pattern: RegExp) =>
    table.headers.flatMap((header, index) => (pattern.test(header) ? (timed[0].row.cells[index] ?? []) : []));
  const zoneRemarks = cellsUnder(ZONE_HEADER).map((cell) => `Time zone: ${cell}`);
  return { readings, beside: [parts[0].unit, ...cellsUnder(UNIT_HEADER)].join(' '), zoneRemarks, missing };
}

/** Every usable day of a file of prices, PV output or demand. */
export function readDays(
  kind: ProfileKind,
  source: TableSource,
  options: ProfileOptions,
  notes: ImportNotes,
): FileDays {
  const sheets = readSheets(source, options);
  const known = sheets.filter((sheet) => layoutOf(sheet) && hasSeries(sheet));
  const sheet = chooseSheet(sheets, options, known.length ? (each) => known.includes(each) : hasSeries);
  return mindingFormulas([sheet], notes.skipped, () => daysOfSheet(kind, sheet, options, notes));
}

function daysOfSheet(kind: ProfileKind, sheet: Sheet, options: ProfileOptions, notes: ImportNotes): FileDays {
  const currency = options.into?.currency ?? 'EUR';
  const say = sayer(KINDS[kind].topic, notes.assumptions);
  const found = findSeriesTable(sheet);
  const { layout, remarks } = found;
  if (layout?.kinds.includes('feeder'))
    throw new InputError(`This is a ${layout.name} network. Import it as a feeder.`);
  const kept = keepRows(withDaysColumn(found), options, notes, layout?.rows);
  const table = kind === 'pv' ? kept : withBandsSpread(kept, options, say);
  const busZone = options.timeZone ?? placeOfTown(options.into)?.timeZone;
  const likelyZone = options.fileZone ?? (typeof layout?.zone === 'string' ? layout.zone : busZone);
  const times = readRowTimes(table, busZone !== undefined, likelyZone ? findZone(likelyZone) : undefined);
  if (table.rows.length < MOST_UNDATED_ROWS && !times.stamps.some((stamp) => stamp?.date))
    settleOccasions(table, options);
  const series = chooseSeries(table, times, kind, { column: options.column, currency });
  checkUntimedRows(table, times.stamps, series.columns[0], notes);
  const { readings, beside, zoneRemarks, missing } = readValues(kind, table, times.stamps, series, options);
  const lack = missing.length ? ` It marks ${counted(missing.length, 'value')} as missing, with ${missing[0]}.` : '';
  if (lack)
    notes.skipped.push(`${counted(missing.length, 'value')} of ${missing[0]}, which is the code for a missing one.`);

  const isCalledTypical =
    layout?.isTypical ?? [sheet.name ?? '', ...remarks].some((remark) => /typical|\btmy(\b|_)/i.test(remark));
  const marksEnds =
    times.marksEnds ||
    (layout?.timesEnd?.test(spelled(series.header)) ?? remarks.some((remark) => SAYS_ENDS.test(remark)));
  const dateOrder = options.dateOrder ?? times.dateOrder;
  const timeline = toSamples(
    readings,
    { marksEnds, isNumbered: times.isNumbered, isCalledTypical },
    { ...options, dateOrder },
    say,
  );
  if (options.fileZone !== undefined) for (const sample of timeline.samples) sample.offsetMinutes = undefined;
  const clock = clockOfFile({ ...table, remarks: [...zoneRemarks, ...remarks] }, times, options, busZone !== undefined);
  // Energy from the sun cannot rise for ever, while a short stretch of demand can.
  const isSunEnergy = kind === 'pv' && /wh/i.test(options.unit ?? series.header + beside);
  const isCounter = kind !== 'prices' && undoCounter(timeline.samples, timeline.areEnds, isSunEnergy, options.counter);
  if (isCounter) say("the values are a meter's running total, so each interval gets its rise.");
  const doubt = (finding: string) => raiseDoubt('sun', finding, options, notes.assumptions);
  const samples =
    kind === 'pv'
      ? sunOnBusClock(timeline, clock, options, { say, doubt }, placeOfFile(remarks))
      : onBusClock(timeline, clock, options, say);

  const sizes = Float64Array.from(samples, ({ value = 0 }) => Math.abs(value)).sort();
  const clues = {
    header: series.header,
    beside,
    remarks,
    layoutUnit: isCounter ? 'kWh' : series.unit,
    isTariff: table !== kept,
    dayCount: sum(samples, ({ minutes }) => minutes) / DAY_MINUTES,
    typical: sizes[sizes.length >> 1],
    largest: sizes.at(-1) ?? 0,
    largestPerHour: max(samples, ({ value = 0, minutes }) => (Math.abs(value) * 60) / minutes) ?? 0,
  };
  const scale = { prices: priceScale, pv: pvScale, load: loadScale }[kind](clues, options);
  if (scale.assumed) say(scale.assumed);
  if (scale.doubt) doubt(scale.doubt);
  const money = kind === 'prices' ? exchange(scale.currency, options, say) : { currency, rate: 1 };
  for (const sample of samples) {
    if (sample.value === undefined) continue;
    sample.value *= scale.factor * money.rate * (scale.isEnergy ? 60 / sample.minutes : 1);
    // An inverter draws a little at night.
    if (kind === 'pv') sample.value = Math.max(0, sample.value);
  }

  const { calendar } = timeline;
  const days = wholeDays(samples, calendar, kind === 'pv');
  if (!days.length)
    throw new InputError(
      `No day has all its values in ${quote(series.header)}.${lack} Give 24 hours, with at most ${MOST_MISSING_MINUTES / 60} missing.`,
    );
  const label = quote(series.header) + (series.area && ` for ${quote(series.area)}`);
  return {
    ...{ days, calendar, lack, label, currency: money.currency, place: placeOfFile(remarks) },
    isRetail: isRetail(clues) || (!layout && scale.factor > 1 && new Set(sizes).size <= MOST_TARIFF_PRICES),
    isFlat: scale.isIrradiance === true && !TILTED.test(series.header),
  };
}
