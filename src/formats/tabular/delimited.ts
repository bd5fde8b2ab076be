import { sum } from 'd3-array';
import Papa from 'papaparse';
import { InputError } from '../../model/input-error';
import { withoutCodeFence } from './text';
import { MOST_COLUMNS, refuseLongTable, toRow, type Row, type Sheet } from './types';

const SAMPLE_CHARACTERS = 60_000;
const LONGEST_CELL = 2000;
export const SPACES = ' ';
const NONE = '\u001f';

/** Commas are the weakest sign, since they are also decimal marks. */
function detectSeparator(text: string): string {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .replace(/"[^"]*"/g, 'q')
    .split('\n')
    .map((line) => line.slice(0, LONGEST_CELL).replace(/^ +| +$/g, ''))
    .filter((line) => line.trim() && !line.startsWith('#'));
  const count = (pattern: RegExp) => lines.filter((line) => pattern.test(line)).length;
  const isCommon = (pattern: RegExp) => count(pattern) > lines.length / 2;
  const commas = count(/,/);

  if (isCommon(/^\|.*\|$/)) return '|';
  const strongest = count(/;/) > count(/\t/) ? ';' : '\t';
  if (count(new RegExp(strongest)) >= Math.max(1, 0.7 * commas)) return strongest;
  if (count(/\D,|,\D|,.*,/) === 0) {
    if (isCommon(/\|/)) return '|';
    if (isCommon(/\S +-?\d+([.,:]\d+)?$/) && !isCommon(/^[\d./-]+ [\d:]+$/)) return SPACES;
    const countsUp = lines.slice(1).every((line, index) => parseInt(line) === parseInt(lines[index]) + 1);
    if (isCommon(/^-?\d+(,\d+)?$/) && !countsUp) return NONE;
  }
  return commas ? ',' : isCommon(/\|/) ? '|' : NONE;
}

/** A unit in brackets belongs to the word before it. */
const BETWEEN_WORDS = / +(?![ ]|[([-] |[([]|[ap]m\b)(?<!- )|(?<=^[([].*[)\]]) +/gi;
const NAME_AND_TIMES = /^(\D+?) +((?:(?:\d\d?:\d\d|[-–|])(?: +|$)){2,})$/;

function cellsBetweenSpaces(line: string, widthBelow: number): string[] {
  const [, name, times] = NAME_AND_TIMES.exec(line) ?? [];
  if (name && !name.includes('  ')) return [name, ...times.split(/ +/)];
  const words = line.split(BETWEEN_WORDS);
  // Columns lined up with runs of spaces may hold single ones, but between numbers only as in 1 234.
  const columns = line.split(/ {2,}|(?<=(?:^| )-?[\d.]+) (?=-?[\d.]+(?: |$))(?!(?<= {2}-?\d{1,3} )\d{3}\b)/);
  return line.includes('  ') && (words.length !== widthBelow || columns.length === widthBelow) ? columns : words;
}

function spacesToTabs(text: string): string {
  let widthBelow = 0;
  const fromLast = text
    .split('\n')
    .reverse()
    .map((line) => {
      const cells = cellsBetweenSpaces(line.trim(), widthBelow);
      widthBelow = cells.length;
      return cells.join('\t');
    });
  return fromLast.reverse().join('\n');
}

/** Words that go on with the heading before them, the surest first. */
const HEADING_TAILS = [
  /^(\p{Ll}{2}|(No|Nr|ID)\b|#|(Ω|Ohms?|[kM](W|VA[rR]?|var)|p\.u\.)$)/u,
  /^(bus|node|end|time|stop|number|power|load|price)\b/i,
];

/** Single spaces also split headings such as "Sending bus". They are joined again, if that gives one for each column. */
function rejoinHeadings(rows: Row[]): void {
  rows.forEach((row, index) => {
    const width = rows[index + 1]?.cells.length;
    if (!(row.cells.length > width) || row.cells.some((cell) => /^[-\d]/.test(cell))) return;
    const joinedBy = (tails: RegExp[]) =>
      row.cells.reduce<string[]>(
        (headings, word) =>
          headings.length && tails.some((tail) => tail.test(word))
            ? headings.with(-1, `${headings.at(-1)} ${word}`)
            : [...headings, word],
        [],
      );
    const ways = [HEADING_TAILS.slice(0, 1), HEADING_TAILS, HEADING_TAILS.slice(1)].map(joinedBy);
    row.cells = ways.find((headings) => headings.length === width) ?? row.cells;
  });
}

/** R's write.table numbers the rows in quotes, and gives that column no heading. */
function headRowNumbers(text: string, rows: Row[]): void {
  if (/^".*\n"1".*\n"2"/.test(text) && rows[1]?.cells.length === rows[0].cells.length + 1) rows[0].cells.unshift('');
}

/** A row as the sentence that it was, if it is a remark that was split at its spaces or commas. */
export const sentenceOf = ({ separator }: Sheet, { cells }: Row): string =>
  cells.filter(Boolean).join(separator === SPACES ? ' ' : ', ');

/** CSV, TSV or a paste. */
export function readDelimited(fenced: string): Sheet {
  let text = withoutCodeFence(fenced);
  const declared = /^"?sep=(.)"?[;,]*$/im.exec(text.slice(0, 20));
  if (declared) text = text.replace(declared[0], '');
  const separator = declared?.[1] ?? detectSeparator(text);
  if (separator === SPACES) text = spacesToTabs(text);
  const delimiter = separator === SPACES ? '\t' : separator;
  // A quote only opens a cell that it starts, and the quotes in a comment are not CSV's.
  text = text
    .replace(/(^|[,;\t|]) {1,40}"/gm, '$1"')
    .replace(/^#.*"[:}].*$/gm, (comment) => comment.replaceAll('"', ''));

  const rows: Row[] = [];
  let [line, widthAbove] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, errors }) {
      const refuse = (message: string) => new InputError(message, `line ${line}`);
      const breaks = sum(data, (cell) => (cell.includes('\n') ? cell.split('\n').length - 1 : 0));
      if (errors.length && (breaks > 0 || data.some((cell) => cell.includes(delimiter))))
        throw refuse('A quote (") opens a cell and is not closed. Close or remove it.');
      if (widthAbove > 1 && data.length > widthAbove && data.some((cell) => /^[^"]*[^"\d]"$/.test(cell)))
        throw refuse('A quote (") closes a cell that none opened. Add the first quote, or remove this one.');
      widthAbove = data.length;
      const cells = data.map((cell) => cell.slice(0, LONGEST_CELL));
      const row = toRow(line, separator === '|' && cells[0] === '' ? cells.slice(1) : cells);
      if (row && row.cells.length > MOST_COLUMNS) throw refuse(`Has more than ${MOST_COLUMNS} columns. Remove some.`);
      const isRule = row?.cells.every((cell) => /^:?[-=]{2,}:?$/.test(cell));
      if (row && !isRule) rows.push(row);
      if (row) refuseLongTable(line);
      line += 1 + breaks;
    },
  });
  headRowNumbers(text, rows);
  if (separator === SPACES) rejoinHeadings(rows);
  return { rows, separator };
}
