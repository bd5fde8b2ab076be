import { InputError } from '../../../model/input-error';
import { lineBatches } from './lines';
import type { Table } from './tables';

// Papa Parse lets one stray quote swallow the rows after it, and real feeds have such quotes. Here it costs one cell,
// and is refused only where it would move a row's columns.

const SEPARATORS = [',', ';', '\t', '|'];
const MOST_LINES_ABOVE_HEADER = 50;
const MOST_LINES_IN_A_ROW = 20;

/** The index of the quote that closes the cell opened at `opening`: -1 if none does, -2 if a stray one comes first. */
function closingQuote(line: string, opening: number, separator: string): number {
  let quote = line.indexOf('"', opening + 1);
  while (quote >= 0 && line[quote + 1] === '"') quote = line.indexOf('"', quote + 2);
  if (quote < 0) return -1;
  let after = quote + 1;
  while (line[after] === ' ') after++;
  return after === line.length || line[after] === separator ? quote : -2;
}

/** `isOpen` says that a quoted cell may go on in the next line. */
function splitCells(line: string, separator: string) {
  const row = { cells: [] as string[], isOpen: false, hasStray: false, hasSwallowed: false };
  for (let start = 0; start <= line.length;) {
    while (line[start] === ' ') start++;
    let closing = start;
    if (line[start] === '"') {
      closing = closingQuote(line, start, separator);
      row.isOpen ||= closing === -1;
      if (closing === -2) {
        row.hasStray = true;
        closing = `${line}${separator}`.indexOf(`"${separator}`, start + 1);
        row.hasSwallowed ||= line.lastIndexOf(separator, closing) > start;
      }
    }
    const next = line.indexOf(separator, Math.max(start, closing));
    const end = next < 0 ? line.length : next;
    row.cells.push(closing > start ? line.slice(start + 1, closing).replaceAll('""', '"') : line.slice(start, end));
    start = end + 1;
  }
  return row;
}

const columnKey = (name: string) => name.toLowerCase().replace(/[^a-z0-9]/g, '');

export interface Columns<Name extends string> {
  required: readonly Name[];
  optional?: readonly Name[];
}

function readHeader<Name extends string>(line: string, { required, optional = [] }: Columns<Name>) {
  const [best] = SEPARATORS.map((separator) => {
    const keys = splitCells(line, separator).cells.map(columnKey);
    const positions = [...required, ...optional].map((name) => [name, keys.indexOf(columnKey(name))] as const);
    const missing = required.filter((name) => !keys.includes(columnKey(name)));
    return { separator, positions, missing, width: keys.length };
  }).sort((a, b) => a.missing.length - b.missing.length || b.width - a.width);
  return best;
}

/**
 * Calls `onRow` with each row's trimmed cells, by column name. The row object is reused, so copy what is kept.
 * A column or a cell that is absent is ''.
 */
export async function readRows<Name extends string>(
  table: Table | undefined,
  columns: Columns<Name>,
  onRow: (row: Record<Name, string>, lineNumber: number) => void,
): Promise<void> {
  if (!table) return;
  const names = [...columns.required, ...(columns.optional ?? [])];
  const row = Object.fromEntries(names.map((name) => [name, ''])) as Record<Name, string>;
  let header: ReturnType<typeof readHeader<Name>> | undefined;
  let missing: readonly Name[] = columns.required;
  let [lineNumber, linesAboveHeader] = [0, 0];

  /** Reads the row that starts at `lines[index]`, and returns how many lines it took. */
  const readRow = (lines: string[], index: number): number => {
    const line = lines[index];
    if (!header) {
      const candidate = readHeader(line, columns);
      if (!candidate.missing.length) header = candidate;
      else if (/\w/.test(line)) linesAboveHeader++;
      if (candidate.missing.length < missing.length) missing = candidate.missing;
      return 1;
    }
    const { cells, lineCount } = line.includes('"')
      ? quotedRow(lines, index, header)
      : { cells: line.split(header.separator), lineCount: 1 };
    if (!cells)
      throw new InputError(
        'A stray quote (") hides where a cell ends. Remove it, or put the cell in quotes and double those inside it.',
        `${table.fileName}, line ${lineNumber + 1}`,
      );
    for (const [name, position] of header.positions) if (position >= 0) row[name] = cells[position]?.trim() ?? '';
    const key = columns.required[0];
    if (row[key] && row[key] !== key) onRow(row, lineNumber + 1);
    return lineCount;
  };
  const readLines = (lines: string[], keepBack: number): string[] => {
    let index = 0;
    while (index < lines.length - keepBack && linesAboveHeader <= MOST_LINES_ABOVE_HEADER) {
      const lineCount = lines[index] ? readRow(lines, index) : 1;
      index += lineCount;
      lineNumber += lineCount;
    }
    return lines.slice(index);
  };

  let waiting: string[] = [];
  for await (const batch of lineBatches(table)) {
    waiting = readLines(waiting.concat(batch), MOST_LINES_IN_A_ROW);
    if (linesAboveHeader > MOST_LINES_ABOVE_HEADER) break;
  }
  readLines(waiting, 0);
  if (!header && linesAboveHeader)
    throw new InputError(
      `The header has no column ${missing.join(' or ')}. Add it, or download the feed again.`,
      table.fileName,
    );
}

/** For a table whose faults are no reason to refuse a feed. What was read before one is kept. */
export const readOptionalRows: typeof readRows = (...args) =>
  readRows(...args).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });

/** A quoted cell may hold line breaks, if it closes soon and gives a row of no more than the header's width. */
function quotedRow(lines: string[], index: number, { separator, width }: { separator: string; width: number }) {
  const alone = splitCells(lines[index], separator);
  const mostLines = alone.isOpen ? MOST_LINES_IN_A_ROW : 0;
  for (let lineCount = 2; lineCount <= mostLines && index + lineCount <= lines.length; lineCount++) {
    const { cells, isOpen, hasStray } = splitCells(lines.slice(index, index + lineCount).join(' '), separator);
    if (hasStray) break;
    if (!isOpen && cells.length <= width) return { cells, lineCount };
  }
  const isShifted =
    alone.cells.length > width
      ? alone.hasStray || lines[index].split('"').length % 2 === 0
      : alone.cells.length < width && alone.hasSwallowed;
  return { cells: isShifted ? undefined : alone.cells, lineCount: 1 };
}
