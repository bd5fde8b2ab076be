import { sum } from 'd3-array';
import { InputError } from '../../model/input-error';
import { fileOfBytes, joinChunks } from './input-file';
import { SERIAL_OF_1970 } from './stamps';
import { decodeText } from './text';
import { MOST_COLUMNS, toRow, UNSAVED_FORMULA, type Row, type Sheet } from './types';
import { damagedWorkbook, visitXml } from './xml';
import { listZip } from './zip';

type Look = 'number' | 'percent' | 'time' | 'date';

const MOST_UNPACKED_MB = 150;
const NEEDED_PART = /^xl\/(workbook|styles|sharedStrings|worksheets\/[^/]+)\.xml$|^xl\/_rels\/workbook\.xml\.rels$/i;
const DAY_SECONDS = 86_400;
/** The serial number of 1970-01-01, in a workbook that counts from 1900 and in one that counts from 1904. */
const UNIX_EPOCH_SERIAL = { 1900: SERIAL_OF_1970, 1904: 24_107 };
const LATEST_SERIAL = 200_000;
/** A smaller "date" is a time past midnight, such as 25:10. */
const EARLIEST_DATE_SERIAL = 8;

function lookOf(formatId: number, code: string | undefined): Look {
  const within = (first: number, last: number) => formatId >= first && formatId <= last;
  if (code === undefined) {
    if (within(18, 21) || within(45, 47)) return 'time';
    return within(14, 22) || within(27, 36) || within(50, 58) ? 'date' : within(9, 10) ? 'percent' : 'number';
  }
  // Text, padding (_x), fill (*x), colours and currencies are only shown. [h], [mm] and [ss] count elapsed time.
  const symbols = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|(?<=s\]?)[.,]0+/gi, '');
  if (/[0#?]/.test(symbols)) return symbols.includes('%') ? 'percent' : 'number';
  return /[dy]/i.test(symbols) ? 'date' : /[hs]|\[m/i.test(symbols) ? 'time' : 'number';
}

/** How each cell style shows a number. */
function readLooks(xml: string | undefined): Look[] {
  const codes = new Map<number, string | undefined>();
  const looks: Look[] = [];
  let isInCellStyles = false;
  visitXml(xml, {
    open(tag, { numFmtId = '0', formatCode }) {
      if (tag === 'numFmt') codes.set(Number(numFmtId), formatCode);
      if (tag === 'cellXfs') isInCellStyles = true;
      if (tag === 'xf' && isInCellStyles) looks.push(lookOf(Number(numFmtId), codes.get(Number(numFmtId))));
    },
    close: (tag) => (isInCellStyles &&= tag !== 'cellXfs'),
  });
  return looks;
}

function readSharedStrings(xml: string | undefined): string[] {
  const strings: string[] = [];
  let isPhonetic = false;
  visitXml(xml, {
    open(tag) {
      if (tag === 'si') strings.push('');
      isPhonetic ||= tag === 'rPh';
    },
    text(text, tag) {
      if (tag === 't' && !isPhonetic) strings[strings.length - 1] += text;
    },
    close: (tag) => (isPhonetic &&= tag !== 'rPh'),
  });
  return strings;
}

/** As the text that the readers of numbers and times take. */
function showNumber(value: number, look: Look | undefined, epochSerial: number): string {
  if (look === 'percent') return `${Number((value * 100).toPrecision(15))}%`;
  if ((look !== 'time' && look !== 'date') || !(value >= 0 && value < LATEST_SERIAL))
    return String(Number(value.toPrecision(15)));
  const seconds = Math.round(value * DAY_SECONDS);
  const iso = new Date((seconds - epochSerial * DAY_SECONDS) * 1000).toISOString();
  if (value < EARLIEST_DATE_SERIAL) return Math.floor(seconds / 3600) + iso.slice(13, 19);
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
}

function columnOf(reference: string): number {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0] ?? 'A';
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

interface Cell {
  column: number;
  type: string;
  style: number;
  text: string;
  isFormula?: boolean;
}

function readRows(xml: string | undefined, show: (cell: Cell) => string): Row[] {
  const rows: Row[] = [];
  let cells: string[] = [];
  let line = 0;
  let cell: Cell = { column: -1, type: '', style: 0, text: '' };
  visitXml(xml, {
    open(tag, { r: reference, t: type = 'n', s: style = '0' }) {
      if (tag === 'row') [cells, line, cell.column] = [[], Number(reference) || line + 1, -1];
      if (tag === 'c')
        cell = { column: reference ? columnOf(reference) : cell.column + 1, type, style: Number(style), text: '' };
      if (tag === 'f') cell.isFormula = true;
    },
    text(text, tag) {
      if (tag === 'v' || tag === 't') cell.text += text;
    },
    close(tag) {
      if (tag === 'c' && (cell.text || cell.isFormula) && cell.column < MOST_COLUMNS) cells[cell.column] = show(cell);
      const row = tag === 'row' && toRow(line, cells);
      if (row) rows.push(row);
    },
  });
  return rows;
}

/** The visible sheets of an .xlsx file. A formula gives the value that was saved with it. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  const entries = (await listZip(fileOfBytes('', bytes))).filter(({ path }) => NEEDED_PART.test(path));
  if (sum(entries, ({ size }) => size) > MOST_UNPACKED_MB * 1024 * 1024)
    throw new InputError(`The workbook is above ${MOST_UNPACKED_MB} MB unpacked. Save only the sheet that is needed.`);
  const parts = new Map<string, string>();
  for (const entry of entries) parts.set(entry.path.toLowerCase(), decodeText(await joinChunks(entry.chunks())));
  return sheetsOfParts(parts);
}

/** `parts` are the workbook's XML files, by their paths in lower case. */
export function sheetsOfParts(parts: Map<string, string>): Sheet[] {
  const paths = new Map<string, string>();
  visitXml(parts.get('xl/_rels/workbook.xml.rels'), {
    open: (_, { Id = '', Target = '' }) => paths.set(Id, `xl/${Target.replace(/^\/?xl\//, '')}`.toLowerCase()),
  });
  const sheetNames = new Map<string, string>();
  let epochSerial = UNIX_EPOCH_SERIAL[1900];
  let isUncalculated = false;
  visitXml(parts.get('xl/workbook.xml'), {
    open(tag, { date1904, fullCalcOnLoad, name = '', id = '', state = 'visible' }) {
      if (tag === 'workbookPr' && (date1904 === '1' || date1904 === 'true')) epochSerial = UNIX_EPOCH_SERIAL[1904];
      if (tag === 'calcPr') isUncalculated = fullCalcOnLoad === '1' || fullCalcOnLoad === 'true';
      if (tag === 'sheet' && state === 'visible') sheetNames.set(paths.get(id) ?? '', name);
    },
  });
  if (!sheetNames.size) throw damagedWorkbook();

  const looks = readLooks(parts.get('xl/styles.xml'));
  const strings = readSharedStrings(parts.get('xl/sharedstrings.xml'));
  const show = ({ text, type, style, isFormula }: Cell) => {
    // A program that writes a formula leaves its value out, or writes 0 and asks for it to be worked out on opening.
    if (isFormula && (text ? isUncalculated && text === '0' : type !== 'str')) return UNSAVED_FORMULA;
    if (type === 'n') return showNumber(Number(text), looks[style], epochSerial);
    return (type === 's' ? (strings[Number(text)] ?? '') : text).slice(0, 2000);
  };
  return [...sheetNames].map(([path, name]) => ({ name, rows: readRows(parts.get(path), show) }));
}
