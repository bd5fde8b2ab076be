import Papa from 'papaparse';

export type CsvCell = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run. A signed number, such as "-60.04", is harmless and stays a number. */
const FORMULA = /^(?![+-]?\d+(\.\d+)?$)(\s*[=+\-@]|[\t\r])/;

/** CSV with a header row. Text that would run as a formula gets a leading apostrophe. */
export function toCsv(header: readonly string[], rows: Iterable<readonly CsvCell[]>): string {
  return `${Papa.unparse([header, ...rows], { escapeFormulae: FORMULA, newline: '\n' })}\n`;
}
