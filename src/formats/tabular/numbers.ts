import { quote, type Fault } from '../../model/input-error';
import { answerAmong, ask } from './question';
import { cellsOf, faultAt, UNSAVED_FORMULA, type Table, type TableOptions } from './types';

type Mark = '.' | ',';

const NUMBER =
  /^([-+]?)(?:([€$£¥]|[A-Z]{3}(?= )) ?)?([-+]?)([.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*)(e[-+]?\d{1,3})? ?((?:[^\d\s:.,/+-]|\/ ?[km]wh)[^\d]{0,15}2?)?$/i;
const NO_VALUE = /^(|[-–—]+|\.+|n\/?[ae]\.?|nan|null|none|#.*)$/i;
const WITH_POINT = /^(\d*|\d{1,3}(,\d{3})+)(\.\d*)?$/;
const WITH_COMMA = /^(\d*|\d{1,3}(\.\d{3})+)(,\d*)?$/;
const MARKS: Mark[][] = [[], ['.'], [','], ['.', ',']];
const EVIDENCE_ROWS = 2000;

interface Written {
  sign: number;
  digits: string;
  exponent: string;
  unit: string;
  /** The decimal marks under which the digits make sense. */
  marks: Mark[];
}

/** Accountants write (1.5) and 1.5-, and typesetters a dash. */
const withLeadingMinus = (cell: string) => cell.replace(/^[−–](.*)|^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2$3');

function dissect(cell: string): Written | undefined {
  const match = cell.length <= 60 && NUMBER.exec(withLeadingMinus(cell.normalize('NFKC')));
  if (!match) return undefined;
  const [, before, currency = '', after, grouped, exponent = '', unit = ''] = match;
  const digits = grouped.replace(/[ '’]/g, '');
  // No thousands mark follows a leading zero or comes before an exponent.
  const lone = (/^0[.,]/.test(digits) || exponent) && /^\d*([.,])\d*$/.exec(digits)?.[1];
  const [point, comma] = lone ? [lone === '.', lone === ','] : [WITH_POINT.test(digits), WITH_COMMA.test(digits)];
  const marks = MARKS[Number(point) + 2 * Number(comma)];
  return marks.length
    ? { sign: before + after === '-' ? -1 : 1, digits, exponent, unit: currency + unit, marks }
    : undefined;
}

function valueOf({ sign, digits, exponent, marks }: Written, usualMark: Mark): number {
  const mark = marks.length === 1 ? marks[0] : usualMark;
  return sign * Number(digits.replaceAll(mark === '.' ? ',' : '.', '').replace(',', '.') + exponent) + 0;
}

/** One cell with no unit and no column to go by, so a lone mark is decimal. NaN for anything else. */
export function numberOf(cell: string): number {
  if (!cell || Number.isFinite(+cell)) return cell ? +cell : NaN;
  const number = dissect(cell);
  const value = number && !number.unit ? valueOf(number, number.digits.includes(',') ? ',' : '.') : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** A spreadsheet may save the label 12 as 12.0. */
export const asLabel = (cell: string): string => cell.replace(/^(\d+)[.,]0+$/, '$1');

export const isNumeric = (cell: string): boolean => dissect(cell) !== undefined;

/** Blank, or one of the ways in which exports say that there is no value. */
export const isNoValue = (cell: string): boolean => NO_VALUE.test(cell);

/** What a spreadsheet shows, in any language, for a formula that failed. One that was never worked out is no better. */
export const isCellError = (cell: string): boolean =>
  cell === UNSAVED_FORMULA || /^(#.{2,20}[!?]|#{3,}|err:\d+)$/i.test(cell);

function provenMarks(numbers: (Written | undefined)[]): Set<Mark> {
  return new Set(numbers.flatMap((number) => (number?.marks.length === 1 ? number.marks : [])));
}

/** The decimal mark of cells such as 1,234: by the rest of the column, then of the table, then by the separator. */
function markOfUnclear(table: Table, numbers: (Written | undefined)[], example: string, options: TableOptions): Mark {
  const { decimalMark } = options;
  if (decimalMark !== undefined) {
    if (/^(dot|[.,])$/i.test(decimalMark)) return decimalMark === ',' ? ',' : '.';
    return answerAmong('decimalMark', decimalMark, ['point', 'comma']) === 'comma' ? ',' : '.';
  }
  const { separator } = table.sheet;
  if (example.includes('.') && separator === undefined) return '.';
  const inColumn = provenMarks(numbers);
  const proven = inColumn.size
    ? inColumn
    : provenMarks(table.rows.slice(0, EVIDENCE_ROWS).flatMap((row) => row.cells.map(dissect)));
  if (proven.size === 1) return [...proven][0];
  // Beside 950 and 980, a 1,002 is a thousand and two.
  const hundreds = numbers.flatMap((number) =>
    number && !/[.,]|^0$/.test(number.digits) ? Number(number.digits) : [],
  );
  const areThousands =
    hundreds.length >= 2 &&
    hundreds.every((value) => value >= 100 && value < 1000) &&
    numbers.every((number) => !number || !/^\d\d+[.,]/.test(number.digits));
  if (areThousands) return example.includes(',') ? '.' : ',';
  const allHaveMark = numbers.every((number) => !number || /[.,]/.test(number.digits) || Number(number.digits) === 0);
  if (example.includes('.') && (separator === ',' || allHaveMark)) return '.';
  if (example.includes(',') && separator === ';' && allHaveMark) return ',';
  const [asDecimal, asThousands] = [example.replace(',', '.'), example.replace(/[.,]/, '')];
  return ask('decimalMark', `Is ${quote(example)} ${asDecimal} or ${asThousands}: which is the decimal mark?`, {
    point: 'A point: 1,234.5',
    comma: 'A comma: 1.234,5',
  });
}

export interface NumberColumn {
  /** One for each row of the table. Undefined where the cell has no value, or a fault. */
  values: (number | undefined)[];
  /** What is typed beside the numbers, if anything. */
  unit: string;
}

/** Reads a column with one decimal mark throughout. Cells that are not numbers are added to `faults`. */
export function readNumbers(table: Table, column: number, options: TableOptions, faults: Fault[]): NumberColumn {
  const cells = cellsOf(table, column);
  const numbers = cells.map(dissect);
  const unclear = numbers.find((number) => number?.marks.length === 2 && /[.,]/.test(number.digits));
  const usualMark = unclear ? markOfUnclear(table, numbers, unclear.digits, options) : '.';
  const unit = numbers.find((number) => number?.unit)?.unit ?? '';

  const values = numbers.map((number, index) => {
    const fault = (message: string) => void faults.push(faultAt(table, table.rows[index], column, message));
    const notANumber = () => fault(`${quote(cells[index])} is not a number. Correct it.`);
    if (!number) return isNoValue(cells[index]) && !isCellError(cells[index]) ? undefined : notANumber();
    if (number.unit && number.unit.toLowerCase() !== unit.toLowerCase())
      return fault(`${quote(cells[index])} is not in ${quote(unit)} like the cells above it. Use one unit.`);
    const value = valueOf(number, usualMark);
    return Math.abs(value) < 1e15 ? value : notANumber();
  });
  return { values, unit };
}

/** Without the noise that a change of unit leaves in the last digits. */
export const tidyNumber = (value: number, digits = 12): number => Number(value.toPrecision(digits)) + 0;
