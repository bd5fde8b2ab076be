import { InputError, quote } from '../../../model/input-error';
import { ask } from '../import-result';
import { spelled } from '../layouts';
import { plain, withoutUnit } from '../../tabular/headers';
import { isCellError, isNoValue, isNumeric } from '../../tabular/numbers';
import type { Stamp } from '../../tabular/stamps';
import { cellsOf, holdsMostly, type Table } from '../../tabular/types';
import { KINDS, type ProfileKind } from './kinds';
import { currencyIn } from './currencies';
import type { SeriesTable } from './series-table';

/** One series in a table: a column, and where areas are interleaved, the rows of one. */
export interface Series {
  /** Several are parts, which are added up. */
  columns: number[];
  header: string;
  /** What the file's layout says of it. */
  unit?: string;
  /** Empty where the table has only one. */
  area: string;
  includes(rowIndex: number): boolean;
}

const SAMPLE_CELLS = 50;
const MOST_AREAS = 100;
const AREA_NAME = /name|region|zone|area$/;
/** Numbers that tell rows apart, and are no values. */
const LABEL_NAME = /^(sequence|seq|version|run(no)?|intervention|(location|area|zone|node|site|meter)(id|no)?)$/;

/** A column of formulas that failed may be the one that is meant. */
const isValue = (cell: string) => isNumeric(cell) || isCellError(cell);
const sampleOf = (cells: string[]) =>
  cells.filter((cell) => !isNoValue(cell) || isCellError(cell)).slice(0, SAMPLE_CELLS);

/** Each row's area, if times repeat and columns of labels tell the repeats apart. */
function areasOf(table: Table, stamps: (Stamp | undefined)[], labelColumns: number[]): string[] | undefined {
  if (!labelColumns.length) return undefined;
  const timed = stamps.flatMap((stamp, index) => (stamp ? index : []));
  let keys = stamps.map((stamp) =>
    [stamp?.date?.year, stamp?.date?.month, stamp?.date?.day, stamp?.minute, stamp?.offsetMinutes].join(),
  );
  let areas: string[] | undefined;
  const distinct = (texts: string[]) => new Set(timed.map((index) => texts[index])).size;
  for (const column of labelColumns) {
    const before = distinct(keys);
    if (before > 0.9 * timed.length) break;
    const labels = cellsOf(table, column);
    const longer = keys.map((key, index) => key + labels[index]);
    if (distinct(labels) > MOST_AREAS || distinct(longer) < 1.1 * before) continue;
    keys = longer;
    areas = labels.map((label, index) => (areas ? `${areas[index]} ${label}` : label));
  }
  return areas?.map((area, index) => (stamps[index] ? area : ''));
}

/** Those that a name fits best: whole, then without a unit, then in part. */
function called<Item>(items: Item[], name: string, nameOf: (item: Item) => string): Item[] {
  const wanted = plain(name);
  const tests = [
    (text: string) => text === name,
    (text: string) => plain(text) === wanted,
    (text: string) => plain(withoutUnit(text)) === wanted,
    (text: string) => plain(text).includes(wanted),
  ];
  return (wanted && tests.map((test) => items.filter((item) => test(nameOf(item)))).find((some) => some.length)) || [];
}

/** Narrows by the header's words, and then by the case's currency. */
function likeliest(headers: string[], kind: ProfileKind, currency: string): string[] {
  const tiers = KINDS[kind].headers.map((pattern) => headers.filter((header) => pattern.test(plain(header))));
  const fitting = tiers.find((tier) => tier.length) ?? headers;
  const inCurrency = fitting.filter((header) => currencyIn(header) === currency.toUpperCase());
  return kind === 'prices' && inCurrency.length && fitting.every(currencyIn) ? inCurrency : fitting;
}

/** The series that was asked for, or the only likely one. Otherwise it asks. */
export function chooseSeries(
  table: SeriesTable,
  times: { stamps: (Stamp | undefined)[]; columns: number[] },
  kind: ProfileKind,
  { column: wanted, currency }: { column?: string; currency: string },
): Series {
  const timedRows = { ...table, rows: table.rows.filter((_, index) => times.stamps[index]) };
  const others = table.headers.flatMap((header, column) => {
    const sample = times.columns.includes(column) ? [] : sampleOf(cellsOf(timedRows, column));
    const holdsNumbers = !LABEL_NAME.test(plain(header)) && holdsMostly(sample, isValue);
    return sample.length ? { header, column, sample, holdsNumbers } : [];
  });
  const isAreaName = ({ header }: { header: string }) => Number(AREA_NAME.test(plain(header)));
  const labelColumns = others.filter((other) => !other.holdsNumbers).sort((a, b) => isAreaName(b) - isAreaName(a));
  const allHeaders = others.filter((other) => other.holdsNumbers).map((other) => other.header);
  if (!allHeaders.length) throw new InputError(`No column holds numbers. Add one with the ${KINDS[kind].noun}.`);
  const rowAreas = areasOf(
    table,
    times.stamps,
    labelColumns.map((other) => other.column),
  );
  const allAreas = [...new Set(rowAreas)].filter(Boolean).sort();

  const known = table.layout?.values?.[kind] ?? [];
  const fitting = (pattern: RegExp) => allHeaders.filter((header) => pattern.test(spelled(header)));
  const parts = known.find((value) => value.headers.every((pattern) => fitting(pattern).length))?.headers.map(fitting);
  const sum = parts && parts.length > 1 ? parts.map(([header]) => header) : undefined;
  let [headers, areas] = [sum ? [sum.join(' + ')] : (parts?.[0] ?? likeliest(allHeaders, kind, currency)), allAreas];
  let unknown: string | undefined;
  const headersCalled = (name: string) => {
    const byPlace = table.headers[Number(/^column (\d+)$/i.exec(name)?.[1]) - 1];
    return allHeaders.includes(byPlace) ? [byPlace] : called(allHeaders, name, String);
  };
  const isOneName = wanted !== undefined && called([...allHeaders, ...allAreas], wanted, String).length > 0;
  for (const name of wanted === undefined ? [] : isOneName ? [wanted] : wanted.split(/,(.*)/, 2)) {
    const [namedAreas, namedHeaders] = [called(allAreas, name, String), headersCalled(name)];
    // A file of one area names it in a column or a header of its own.
    const constants = [
      ...labelColumns.map((other) => other.sample[0]),
      ...table.headers.filter((header) => header.includes('|')),
    ];
    if (namedAreas.length) areas = namedAreas;
    else if (namedHeaders.length) headers = likeliest(namedHeaders, kind, currency);
    else if (!called(constants, name, String).length) unknown = name;
  }
  if (unknown !== undefined) [headers, areas] = [allAreas.length ? headers : allHeaders, allAreas];

  const valuesOf = (header: string) => String(cellsOf(timedRows, table.headers.indexOf(header)));
  if (unknown === undefined && headers.length === 2 && valuesOf(headers[0]) === valuesOf(headers[1])) headers.pop();
  // A known layout that lacks the column would otherwise give its temperature for the sun.
  const isLacking = wanted === undefined && table.layout?.values !== undefined && !parts;

  if (headers.length > 1 || areas.length > 1 || unknown !== undefined || isLacking) {
    const shortName = (header: string) =>
      called(allHeaders, withoutUnit(header), String).length === 1 ? withoutUnit(header) : header;
    const isHeaderImplied = headers.length === 1 && wanted === undefined;
    const choices = areas.length
      ? areas.flatMap((area) => (isHeaderImplied ? area : headers.map((header) => `${area},${header}`)))
      : headers.map(shortName);
    const lacking = isLacking ? `This ${table.layout?.name} file lacks the usual column. ` : '';
    const lead = unknown === undefined ? lacking : `No column or area ${quote(unknown)} has values. `;
    const question = `${lead}Which ${areas.length > 1 ? 'area' : 'column'} gives the ${KINDS[kind].noun}?`;
    ask('column', question, choices);
  }
  const [header, area = ''] = [headers[0], areas.at(0)];
  const summed = sum && !allHeaders.includes(header) ? sum : [header];
  return {
    columns: summed.map((part) => table.headers.indexOf(part)),
    header,
    unit: known.find((value) => value.headers.some((pattern) => pattern.test(spelled(summed[0]))))?.unit,
    area,
    includes: (index) => !rowAreas || rowAreas[index] === area,
  };
}
