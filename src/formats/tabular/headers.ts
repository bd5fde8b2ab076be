import { InputError } from '../../model/input-error';
import { SPACES } from './delimited';
import { cellsOf, type Row, type Sheet, type Table } from './types';

const UNIT =
  /^[([].*[)\]]$|^([-%°€$£]|eur|usd|gbp|[sn][eo]k|dkk|[kmg]?(wh?|wp|va|var|v)|k?m|mi|miles|min(utes)?|h|s|h+:mm(:ss)?|(utc|gmt)([+-][\d:]+)?|[cew]es?t|local( time)?|[dmy]{2,4}[-./][-./dmyhs: ]+|iso8601|p\.?u\.?|ohms?|ω|k?a|hz|°c|deg(rees?)?|units?:?|[a-zø€$£¢ω. ]{1,10}(\/| per ) ?[a-z^2]{1,4})$/;
const TOTAL = /^(grand ?|sub ?)?(totals?|totalt|totaal|sum|summa|summe|gesamt|average|mean|min|max|yhteensa)$/;
const MOST_TITLE_ROWS = 200;

/** Lower case, with no accents and one spelling of each symbol. */
export function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** For comparing names: letters and digits alone. */
export function plain(text: string): string {
  return folded(text).replace(/[^\p{L}\p{N}]/gu, '');
}

/** A header without what follows its first bracket. */
export function withoutUnit(header: string): string {
  return header.normalize('NFKC').replace(/(?<=\S)\s?[([].*$/, '');
}

/** "HourUTC" and "price_eur_per_mwh" as words, in lower case. */
export function wordsOf(header: string): string {
  const spaced = header.replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ').replace(/_/g, ' ');
  return folded(spaced);
}

/** The column that a user means by a name: as it is spelled, else loosely, else without its unit. -1 if none. */
export function columnNamed(headers: readonly string[], name: string): number {
  const found = [
    headers.indexOf(name),
    ...[headers, headers.map(withoutUnit)].map((some) => some.map(plain).indexOf(plain(name))),
  ];
  return found.find((at) => at >= 0) ?? -1;
}

const isUnit = (cell: string) => UNIT.test(folded(cell));

export function isUnitsRow(row: Row | undefined): row is Row {
  const filled = row?.cells.filter(Boolean) ?? [];
  return !filled.some((cell) => /^-?\d/.test(cell)) && filled.filter(isUnit).length > filled.length / 2;
}

export function isTotalsRow(row: Row): boolean {
  return row.cells.some((cell) => cell.length < 20 && TOTAL.test(plain(cell)));
}

/** The table whose header is the sheet's row `headerIndex`, or that has none if that is -1. */
export function tableAt(sheet: Sheet, headerIndex: number, endIndex = sheet.rows.length): Table {
  const names = sheet.rows[headerIndex]?.cells ?? [];
  const next = sheet.rows[headerIndex + 1];
  const units = headerIndex >= 0 && isUnitsRow(next) ? next.cells : undefined;
  const isHeaderAgain = ({ cells }: Row) =>
    cells.length === names.length && cells.every((cell, i) => cell === names[i]);
  const rows = sheet.rows.slice(headerIndex + (units ? 2 : 1), endIndex).filter((row) => !isHeaderAgain(row));
  const width = rows.reduce((widest, row) => Math.max(widest, row.cells.length), names.length);
  if (sheet.separator === SPACES && rows[0]?.cells.length > 2 && rows.every((row) => row.cells.length < names.length))
    throw new InputError(
      'The header has more words than the rows have cells, so its headings cannot be told apart. Put commas, tabs or two spaces between columns.',
      `line ${sheet.rows[headerIndex].line}`,
    );
  const seen = new Set<string>();
  const headers = Array.from({ length: width }, (_, column) => {
    const unit = units?.[column]?.replace(/^[([]|[)\]]$/g, '');
    const header = (names[column] || `column ${column + 1}`) + (unit ? ` (${unit})` : '');
    const unique = seen.has(header) ? `${header} (column ${column + 1})` : header;
    seen.add(header);
    return unique;
  });
  return { sheet, headers, rows };
}

/** The column that pandas, R and databases add: it has no real name, and counts upwards. */
export function isRowNumbers(table: Table, column: number): boolean {
  if (!/^(column1|unnamed\d*|index|idx|row(id|no|number)?|x|id|nr?|no|1|)$/.test(plain(table.headers[column])))
    return false;
  const cells = cellsOf(table, column).filter((cell) => /^-?[\d.,]+$/.test(cell));
  return (
    cells.length > 1 && cells.every((cell, index) => /^\d+$/.test(cell) && !(Number(cell) <= Number(cells[index - 1])))
  );
}

/** For each field, patterns for its header's plain name, the surest first. */
export type Vocabulary<Field extends string> = Record<Field, RegExp[]>;

/** Patterns for whole names, from alternatives such as 'from|origin'. */
export const names = (...tiers: string[]): RegExp[] => tiers.map((tier) => new RegExp(`^(?:${tier})$`));

/** Each field's column. A column serves one field, and a field takes none where two fit equally well. */
export function matchColumns<Field extends string>(
  headers: readonly string[],
  vocabulary: Vocabulary<Field>,
  suits: (field: Field, column: number) => boolean = () => true,
  given: Partial<Record<Field, number>> = {},
): Partial<Record<Field, number>> {
  const spellings = headers.map((header) => [plain(header), plain(withoutUnit(header))]);
  const matched = { ...given };
  const fields = Object.keys(vocabulary) as Field[];
  const tied = new Set<Field>();
  const tiers = Math.max(...fields.map((field) => vocabulary[field].length));
  for (let tier = 0; tier < tiers; tier++)
    for (const field of fields) {
      const pattern = vocabulary[field].at(tier);
      if (!pattern || field in matched || tied.has(field)) continue;
      const taken = Object.values(matched);
      const columns = spellings.flatMap((spelling, column) =>
        !taken.includes(column) && spelling.some((name) => pattern.test(name)) && suits(field, column) ? column : [],
      );
      if (columns.length === 1) matched[field] = columns[0];
      else if (columns.length) tied.add(field);
    }
  return matched;
}

/** The index of the first of the rows that name the most fields, and how many that is. */
export function findHeaderRow<Field extends string>(sheet: Sheet, vocabulary: Vocabulary<Field>) {
  const scores = sheet.rows
    .slice(0, MOST_TITLE_ROWS)
    .map((row) => Object.keys(matchColumns(row.cells, vocabulary)).length);
  const fieldCount = Math.max(...scores);
  return { index: scores.indexOf(fieldCount), fieldCount };
}
