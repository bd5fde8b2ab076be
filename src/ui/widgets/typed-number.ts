import { describeRange, isInRange, type Range } from '../../model/fields';

/** Digits may be in groups of three, or as in India: 1,25,000. */
const spelling = (group: string, decimal: string) =>
  new RegExp(
    `^[+-]?(\\d*|[1-9]\\d{0,2}(?<mark>${group})(\\d{2,3}\\k<mark>)*\\d{3})(${decimal}\\d*)?(e[+-]?\\d+)?$`,
    'i',
  );
const WITH_POINT = spelling("[,\\s'’]", '\\.');
const WITH_COMMA = spelling("[.\\s'’]", ',');

/** The smaller of two readings is meant if the usual value is at most this many times it. */
const NEAR_RATIO = 5;
/** The larger is meant if the usual value is at least this many times the smaller. */
const FAR_RATIO = 100;

/** From "15,412", 15.412 and then 15412. Most text has one reading or none. */
function readingsOf(typed: string): number[] {
  const text = typed.trim().replace('−', '-');
  const withPoint = WITH_POINT.test(text) ? parseFloat(text.replace(/[,\s'’]/g, '')) : NaN;
  const withComma = WITH_COMMA.test(text) ? parseFloat(text.replace(/[.\s'’]/g, '').replace(',', '.')) : NaN;
  // Fields write 15.412 themselves, and must read it back. They never write 15.400.
  const readings = /^[^.,]*\.\d\d[1-9]$/.test(text) ? [withPoint] : [withPoint, withComma];
  return [...new Set(readings.filter(Number.isFinite))].sort((a, b) => Math.abs(a) - Math.abs(b));
}

/**
 * A number as people type it: "1.5", "1,5", "500 000" or "1.250,5". Where a mark may part decimals or thousands, the
 * range settles it, or else `usual`, which is what the field held. Failing both, the problem asks.
 */
export function readNumber(typed: string, range: Range, usual?: number): { value: number } | { problem: string } {
  const [small, large] = readingsOf(typed).filter((value) => isInRange(value, range));
  if (small === undefined) return { problem: `Enter ${describeRange(range)}.` };
  if (large === undefined) return { value: small };
  const ratio = Math.abs((usual ?? NaN) / small);
  const hasPoint = typed.includes('.');
  if (hasPoint ? ratio < FAR_RATIO : ratio > 0 && ratio <= NEAR_RATIO) return { value: small };
  if (!hasPoint && ratio >= FAR_RATIO) return { value: large };
  return { problem: `Is that ${large} or ${small}? Write it as one of those.` };
}

/** A number for a field, without floating-point noise. */
export function fieldText(value: number | undefined): string {
  return value === undefined ? '' : String(Number(value.toPrecision(10)));
}
