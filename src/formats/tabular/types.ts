import { InputError, quote, type Fault } from '../../model/input-error';
import { figure } from './words';

/** A text file's bytes, pasted text, or a workbook's sheets with its file's length. */
export type TableSource = Uint8Array | string | { sheets: Sheet[]; length: number };

export interface Row {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  line: number;
  /** Trimmed, with no empty cells at the end. */
  cells: string[];
}

/** A text file or one worksheet: its rows that are not empty. */
export interface Sheet {
  /** A worksheet's name, or the key of a table in JSON. */
  name?: string;
  /** Set where several files are read together. */
  fileName?: string;
  rows: Row[];
  /** What a JSON file says outside its tables, as "path to key: value". */
  remarks?: string[];
  /** Not set for a worksheet, whose numbers all have a decimal point. */
  separator?: string;
  /** Set where the file's code page had to be guessed. */
  isEncodingGuessed?: boolean;
}

/** The rows under one header. */
export interface Table {
  sheet: Sheet;
  headers: string[];
  rows: Row[];
}

/** Answers to the questions that any table can raise. */
export interface TableOptions {
  /** `point` or `comma`. */
  decimalMark?: string;
  /** `dmy` or `mdy`. */
  dateOrder?: string;
  /** The code page of a file that is not Unicode, such as `windows-1251`. */
  encoding?: string;
  /** A worksheet's name. */
  sheet?: string;
  /** Which rows to read, such as "Day type=Weekday,Activity!=Layover|Break". */
  rows?: string;
  /** One for each source. Some layouts say what a table is by its file's name. */
  fileNames?: string[];
}

export const MOST_COLUMNS = 2000;
const MOST_ROWS = 1_100_000;

export function refuseLongTable(rowCount: number): void {
  if (rowCount > MOST_ROWS)
    throw new InputError(`The table has too many rows: the limit is ${figure(MOST_ROWS)}. Use a part of it.`);
}

/** Stands in a workbook's cell whose formula was never worked out. */
export const UNSAVED_FORMULA = '=unsaved formula';

/** Makes a row of raw cells, or nothing of empty ones. */
export function toRow(line: number, rawCells: readonly (string | undefined)[]): Row | undefined {
  const cells = Array.from(rawCells, (cell = '') =>
    /[^!-~]/.test(cell)
      ? cell
          .replace(/[\s\p{Cc}\u200b]+/gu, ' ')
          .trim()
          .normalize()
      : cell,
  );
  while (cells.at(-1) === '') cells.pop();
  // A list that has grown keeps spare room, and its copy has none.
  return cells.length ? { line, cells: cells.slice() } : undefined;
}

/** `line 12, column "km"`. */
export function placeOf(
  { sheet, headers = [] }: { sheet: Sheet; headers?: string[] },
  row: Row,
  column?: number,
): string {
  const line = sheet.name === undefined ? `line ${row.line}` : `sheet ${quote(sheet.name)}, row ${row.line}`;
  const place = sheet.fileName ? `${sheet.fileName}, ${line}` : line;
  return column === undefined ? place : `${place}, column ${quote(headers[column])}`;
}

export function faultAt(table: Table, row: Row, column: number | undefined, message: string): Fault {
  return { path: [], place: placeOf(table, row, column), message };
}

export const columnsWhere = ({ headers }: Table, test: (column: number) => unknown): number[] =>
  [...headers.keys()].filter(test);

/** Of the cells that are not blank. */
export const holdsMostly = (cells: string[], test: (cell: string) => unknown): boolean =>
  cells.filter((cell) => cell && test(cell)).length > cells.filter(Boolean).length / 2;

export const cellsOf = ({ rows }: Table, column: number): string[] => rows.map((row) => row.cells[column] ?? '');

export const isTitle = ({ cells }: Row): boolean => cells.filter(Boolean).length === 1;
