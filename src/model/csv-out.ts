import Papa from 'papaparse';

export type CsvCell = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run. A signed number, such as "-60.04", is harmless and stays a number. */
const FORMULA = /^(?![+-]?\d+(\.\d+)?$)(\s*[=+\-@]|[\t\r])/;

const ROWS_PER_CHUNK = 5000;

export const wouldRunAsFormula = (cell: CsvCell): boolean => typeof cell === 'string' && FORMULA.test(cell);

/**
 * CSV with a header row, a few thousand rows at a time. Text that would run as a formula gets a leading apostrophe,
 * unless the table `isVerbatim`: one for a program, which must find its own ids again.
 */
export function* csvChunks(
  header: readonly string[],
  rows: Iterable<readonly CsvCell[]>,
  { isVerbatim = false } = {},
): Generator<string> {
  let batch: (readonly CsvCell[])[] = [header];
  const written = () => `${Papa.unparse(batch, { escapeFormulae: !isVerbatim && FORMULA, newline: '\n' })}\n`;
  for (const row of rows) {
    if (batch.length === ROWS_PER_CHUNK) {
      yield written();
      batch = [];
    }
    batch.push(row);
  }
  yield written();
}

export const toCsv = (header: readonly string[], rows: Iterable<readonly CsvCell[]>): string =>
  [...csvChunks(header, rows)].join('');
