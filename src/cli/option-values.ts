import { InvalidArgumentError } from 'commander';
import { describeRange, isInRange, type Range } from '../model/fields';

export const USUAL_PORT = 4173;

/** A parser for a numeric option, such as `numberIn({ min: 1, whole: true })`. */
export function numberIn(range: Range): (text: string) => number {
  return (text) => {
    const value = text.trim() ? Number(text) : NaN;
    if (!isInRange(value, range)) throw new InvalidArgumentError(`Give ${describeRange(range)}.`);
    return value;
  };
}
