import { quote } from '../../model/input-error';

/** A file's bytes, or pasted text. */
export type TableSource = Uint8Array | string;

export interface Row {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  line: number;
  /** Trimmed, with no empty cells at the end. */
  cells: string[];
}

/** A text file or one worksheet: its rows that are not empty. */
export interface Sheet {
  /** A worksheet's name. */
  name?: string;
  rows: Row[];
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
}

export const MOST_COLUMNS = 2000;
export const MOST_ROWS = 1_100_000;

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
  return cells.length ? { line, cells } : undefined;
}

/** `line 12, column "km"`. */
export function placeOf({ sheet, headers }: Table, row: Row, column?: number): string {
  const line = sheet.name === undefined ? `line ${row.line}` : `sheet ${quote(sheet.name)}, row ${row.line}`;
  return column === undefined ? line : `${line}, column ${quote(headers[column])}`;
}

export const cellsOf = ({ rows }: Table, column: number): string[] => rows.map((row) => row.cells[column] ?? '');
