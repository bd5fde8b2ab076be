import type { ProfileKind } from './kinds';
import type { SeriesTable } from './series-table';

const [MISSING, CODE] = ['(?:missing|fill.?value|no.?data|fehlwert)', String.raw`(-\d+(?:[.,]\d+)?|9{2,}[.,]?\d*)`];
/** As in "Missing values: -1" or "9999 = no data". */
const STATED_CODE = new RegExp(
  String.raw`${MISSING}.*?(?<![\d-])${CODE}\.?$|(?<![\d-])${CODE}\D{1,12}${MISSING}`,
  'im',
);
const ALWAYS_CODES = [-999, -999.9, -9999, -9999.9, -9999.99, -99999];
/** A price can be any of these, and sun or demand only if other values come near it. */
const OUTLYING_CODES = [-99, -99.9, -99.99, 999.9, 9999, 9999.9, 99999, -6999, -7999];

/** The numbers that stand for a missing value in a column: by the file's remarks, by its layout, or by custom. */
export function missingCodes(
  kind: ProfileKind,
  { remarks, layout }: SeriesTable,
  values: (number | undefined)[],
): number[] {
  const stated = Number(STATED_CODE.exec(remarks.join('\n'))?.slice(1).find(Boolean)?.replace(',', '.'));
  const known = [...ALWAYS_CODES, stated, layout?.missing ?? NaN];
  const isOutlying = (code: number) =>
    !values.some((value = 0) => value !== code && value / code > 0.5 && !known.includes(value));
  return kind === 'prices' ? known : [...known, ...OUTLYING_CODES.filter(isOutlying)];
}
