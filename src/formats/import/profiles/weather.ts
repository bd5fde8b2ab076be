// The temperatures of a weather file, as a case's.
import { group, mean, median, min } from 'd3-array';
import type { Case } from '../../../model/case';
import { YEAR_DAYS } from '../../../model/days';
import { greatCircleKm } from '../../../model/deadheads';
import { InputError, quote, type Fault } from '../../../model/input-error';
import { DAY_MINUTES } from '../../../model/time';
import { either } from '../../../model/wording';
import { dayNumbers, parseDateOption } from '../../tabular/dates';
import { columnNamed, plain } from '../../tabular/headers';
import { readNumbers, tidyNumber } from '../../tabular/numbers';
import { chooseSheet, readSheets } from '../../tabular/read';
import { parseStamp } from '../../tabular/stamps';
import { cellsOf, type TableSource } from '../../tabular/types';
import { counted, figure } from '../../tabular/words';
import { celsiusOf, meanCelsius } from '../../town/climate';
import { dayTypesFor, describeTemperatures, withTemperatures } from '../../town/day-types';
import { dateInYear, DATES, datesIn, MONTHS } from '../../town/seasons';
import { FARTHEST_SUN_KM } from './clock';
import type { ProfileOptions } from './kinds';
import { placeOfFile, placeOfTown } from './places';
import { findSeriesTable, hasSeries } from './series-table';
import { readRowTimes } from './time-columns';
import { type Say } from '../import-result';

export interface Weather {
  /** In quotes. */
  label: string;
  /** Each known date's mean. */
  byDate: Map<number, number>;
  /** From the town, where both places are known. */
  farKm?: number;
}

/** For the plain name of a column. A panel's or the dew point's temperature is not the air's. */
const AIR =
  /^(?!.*(dew|cell|module|soil|wet|apparent|max|min|source|uncert))(drybulb|(air|ambient|outdoor|outside|luft|mean)?temp|t2m|tamb|tavg|tt(10|tu)$|tre200|t$)/;
const FAHRENHEIT = /(°|deg ?|\()F\b|fahrenheit/i;
const KELVIN = /\(K\)|kelvin/i;
/** Anything else is a code for a missing value. */
const isPossible = (celsius: number) => celsius > -90 && celsius < 60;
/** A file may lack a few weeks, which the usual climate then fills. */
const LEAST_DATES = 330;

export const airColumn = (headers: string[]): number => headers.findIndex((header) => AIR.test(plain(header)));

/** Undefined for a table with no dated temperatures. A day's mean needs no clock. */
export function readWeather(source: TableSource, options: ProfileOptions, column?: string): Weather | undefined {
  const table = findSeriesTable(chooseSheet(readSheets(source, options), options, hasSeries));
  const at = column === undefined ? airColumn(table.headers) : columnNamed(table.headers, column);
  if (at < 0) return undefined;
  const dates = cellsOf(table, 0).map(parseStamp);
  const isDaily =
    dates.length < 2 * new Set(cellsOf(table, 0)).size &&
    dates.slice(0, 2).every((stamp) => stamp?.date && !stamp.minute);
  const stamps = isDaily ? dates : readRowTimes(table, false, undefined).stamps;
  const days = dayNumbers(
    stamps.map((stamp) => stamp?.date && stamp),
    options,
    () => {},
  );
  const rows = table.rows.filter((_, index) => days[index] !== undefined);
  const faults: Fault[] = [];
  const { values, unit } = readNumbers({ ...table, rows }, at, options, faults);
  if (faults.length) throw new InputError(faults);

  const header = table.headers[at];
  const says = (pattern: RegExp) => pattern.test(`${header} ${unit}`);
  const toCelsius = (value: number) =>
    says(FAHRENHEIT) ? (value - 32) / 1.8 : says(KELVIN) ? value - 273.15 : value * (table.layout?.degreesCelsius ?? 1);
  const readings = days
    .flatMap((day, index) => (day === undefined ? [] : day + Math.floor((stamps[index]?.minute ?? 0) / DAY_MINUTES)))
    .map((day, index) => ({ day, celsius: toCelsius(values[index] ?? NaN) }))
    .filter(({ celsius }) => isPossible(celsius));
  const byDay = [...group(readings, ({ day }) => day)].sort(([a], [b]) => a - b);
  const usualCount = median(byDay, ([, own]) => own.length) ?? 0;
  // A few hours are no day's mean. Of several years, the last is taken, since their mean would have no frost.
  const byDate = new Map(
    byDay
      .filter(([, own]) => own.length > usualCount / 2)
      .map(([day, own]) => [dateInYear(day), mean(own, ({ celsius }) => celsius) ?? 0]),
  );
  const [town, place] = [placeOfTown(options.into), placeOfFile(table.remarks)];
  const km = town && place && greatCircleKm(town, place);
  return byDate.size ? { label: quote(header), byDate, farKm: km && km > FARTHEST_SUN_KM ? km : undefined } : undefined;
}

export const coversYear = ({ byDate }: Weather): boolean => byDate.size >= LEAST_DATES;

/** With a date, the whole case gets that day's temperature. Otherwise a case of one day becomes a year. */
export function withWeather(base: Case, weather: Weather, date: string | undefined, say: Say): Case {
  const { label, byDate, farKm } = weather;
  const source = `${label}${farKm ? `, of a place ${figure(Math.round(farKm))} km from the town` : ''}`;
  if (date !== undefined) {
    const known = byDate.get(dateInYear(parseDateOption(date)));
    if (known === undefined) throw new InputError(`The file has no temperature on ${date}. Choose one of its days.`);
    const celsius = meanCelsius([known], [0]);
    say(`${source}: ${celsius} °C on every day, as on ${date}.`);
    return { ...base, celsius, days: base.days?.map((day) => ({ ...day, celsius })) };
  }
  if (!coversYear(weather))
    throw new InputError(
      `The file has temperatures for ${counted(byDate.size, 'day')}. Use a whole year${either(', or take one day with --date', '')}.`,
    );
  const usual = celsiusOf(base);
  const celsius = DATES.map((each) => tidyNumber(byDate.get(each) ?? usual[each], 3));
  const everyDay = { name: 'Every day', daysByMonth: MONTHS.map((month) => datesIn([month]).length) };
  if (base.days?.every(({ months }) => !months))
    throw new InputError(
      'No day type of the case says in which months it runs. Give each its "months" in the case\'s file.',
    );
  const days = base.days ? withTemperatures(base.days, celsius) : dayTypesFor([everyDay], celsius);
  const guessed = byDate.size < YEAR_DAYS ? ` The file lacks ${counted(YEAR_DAYS - byDate.size, 'day')}.` : '';
  say(`${source}: ${describeTemperatures(days)}.${guessed}`);
  return { ...base, days, celsius: min(days, (day) => day.celsius), sourceYear: { ...base.sourceYear, celsius } };
}
