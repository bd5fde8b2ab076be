import { InputError } from '../../model/input-error';
import { isRecord as isGroup } from '../../model/checks/draft';
import { parseJson } from './json';
import { MOST_COLUMNS, refuseLongTable, toRow, type Sheet } from './types';

type Group = Record<string, unknown>;

const DEEPEST = 12;
const MOST_REMARKS = 500;
/** A row's number or time, and not a name such as "25 MVA 110/20 kV". */
const ROW_KEY = /^\d[\d:.TZ+ /-]*$/;
/** A shorter list of plain values is a remark, such as a position. */
const SHORTEST_SERIES = 12;

const isPlain = (value: unknown) => typeof value !== 'object' || value === null;
const cellOf = (value: unknown) => (isPlain(value) ? String(value ?? '').slice(0, 2000) : '');

export const looksLikeJson = (text: string): boolean =>
  /^\s*(\/\/.*\s*)?(\{\s*["}/]|\[\s*([[{]|-?[\d.]+\s*,))/.test(text);

/** A list, or values under keys that are times or row numbers. */
function isSeries(value: unknown, shortest = SHORTEST_SERIES): value is Group {
  if (isPlain(value)) return false;
  const entries = Object.entries(value as Group);
  return entries.length >= shortest && entries.every(([key, item]) => /^\d/.test(key) && isPlain(item));
}

function rowsOfRecords(records: Group[]): unknown[][] {
  const flat = records.map(
    (record) =>
      new Map(
        Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
          isGroup(value) ? Object.entries(value).map(([inner, item]) => [`${key} ${inner}`, item]) : [[key, value]],
        ),
      ),
  );
  const header = [...new Set(flat.flatMap((record) => [...record.keys()]))].slice(0, MOST_COLUMNS);
  return [header, ...flat.map((record) => header.map((key) => record.get(key)))];
}

function rowsOfSeries(series: [string, Group][]): unknown[][] {
  const keys = [...new Set(series.flatMap(([, values]) => Object.keys(values)))];
  refuseLongTable(keys.length);
  const columns = series.slice(0, MOST_COLUMNS);
  const rows = [
    ['', ...columns.map(([name]) => name)],
    ...keys.map((key) => [key, ...columns.map(([, of]) => of[key])]),
  ];
  return Array.isArray(series[0][1]) ? rows.map((row) => row.slice(1)) : rows;
}

/** The table that a value is as a whole: a list of rows or of records, or a pandas frame in any of its forms. */
function rowsOf(value: unknown): unknown[][] | undefined {
  if (isGroup(value)) {
    const entries = Object.entries(value);
    const isColumn = (entry: [string, unknown]): entry is [string, Group] =>
      /^\D/.test(entry[0]) && isSeries(entry[1], 1);
    const isEven = () => new Set(entries.map(([, cells]) => Object.keys(cells as Group).length)).size === 1;
    if (entries.length > 2 && entries.every(isColumn) && isEven()) return rowsOfSeries(entries);
    if (entries.length && entries.every(([key, row]) => ROW_KEY.test(key) && isRecord(row)))
      return rowsOf(entries.map(([key, row]) => ({ '': key, ...(row as Group) })));
    const { columns, index, data } = value;
    if (!Array.isArray(columns) || !Array.isArray(data) || !data.every(Array.isArray)) return undefined;
    return Array.isArray(index)
      ? [['', ...columns], ...data.map((row, at) => [index[at], ...row])]
      : [columns, ...data];
  }
  if (!Array.isArray(value) || !value.length) return undefined;
  refuseLongTable(value.length);
  if (value.every(Array.isArray)) return value;
  return value.every(isRecord) ? rowsOfRecords(value) : undefined;
}

const isRecord = (item: unknown): item is Group => isGroup(item) && !Object.values(item).some(holdsTable);

function holdsTable(value: unknown): boolean {
  if (Array.isArray(value)) return value.length >= SHORTEST_SERIES || value.some(isGroup);
  return isGroup(value) && Object.values(value).some((item) => Array.isArray(item) && item.length >= SHORTEST_SERIES);
}

/** Every table in a JSON file, as a sheet named by its key. What stands outside them becomes their remarks. */
export function readJsonTables(text: string): Sheet[] {
  const sheets: Sheet[] = [];
  const remarks: string[] = [];
  const add = (path: string[], cells: unknown[][]) => {
    const rows = cells.flatMap((row, index) => toRow(index + 1, row.slice(0, MOST_COLUMNS).map(cellOf)) ?? []);
    const isTaken = sheets.some((sheet) => sheet.name === path.at(-1));
    sheets.push({ name: isTaken ? path.join(' ') : path.at(-1), rows, remarks });
  };
  const visit = (value: unknown, path: string[]): void => {
    if (path.length > DEEPEST || sheets.length > MOST_COLUMNS) return;
    const rows = rowsOf(value) ?? (isSeries(value) ? rowsOfSeries([[path.at(-1) ?? 'value', value]]) : undefined);
    if (rows) return add(path, rows);
    if (isPlain(value) || (Array.isArray(value) && value.every(isPlain))) {
      if (remarks.length < MOST_REMARKS * (path.length > 1 ? 1 : 2))
        remarks.push(`${path.join(' ')}: ${[value].flat().map(cellOf).join(', ')}`);
      return;
    }
    const entries = Object.entries(value as Group);
    const series = entries.filter((entry): entry is [string, Group] => isSeries(entry[1]));
    if (series.length) add(path, rowsOfSeries(series));
    for (const [key, child] of entries) {
      // pandapower wraps each table in an "_object", as JSON inside a string.
      const isWrapper = key === '_object' && path.length < DEEPEST && !(isGroup(child) && key in child);
      if (isWrapper) visit(typeof child === 'string' && looksLikeJson(child) ? parseJson(child) : child, path);
      else if (!isSeries(child)) visit(child, [...path, key]);
    }
  };
  visit(parseJson(text), []);
  if (remarks.some((remark) => remark.startsWith('format: busbar-')))
    throw new InputError("This JSON is one of Busbar's own files, and needs no import. Open it as it is.");
  if (!sheets.length)
    throw new InputError('The file is JSON, but holds no list of rows or of values. Save the table as .csv.');
  return sheets;
}
