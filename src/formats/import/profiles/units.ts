import { ask } from '../import-result';
import { folded, wordsOf } from '../../tabular/headers';

/** What is known about a column's unit. */
export interface UnitClues {
  header: string;
  /** Typed beside the numbers, or given in a column of units or currencies. */
  beside: string;
  remarks: string[];
  /** What the file's layout says, where that is known. */
  layoutUnit?: string;
  /** Whether the rows are a tariff's bands, and so a retail price. */
  isTariff: boolean;
  /** How many days the values cover. */
  dayCount: number;
  /** Of all the values, in size. */
  largest: number;
  /** Their median. */
  typical: number;
  /** Of the values per hour of their intervals, which matters where they are energies. */
  largestPerHour: number;
}

/** Multiply by `factor`, and if `isEnergy`, divide by the interval's hours. */
export interface Scale {
  factor: number;
  isEnergy?: boolean;
  isIrradiance?: boolean;
  assumed?: string;
  /** What looks wrong, if no unit can mend it. */
  doubt?: string;
  /** A code, or a sign that several currencies share. */
  currency?: string;
}

/** The places where a unit may stand, the surest first. A legend reads "P: PV system power (W)" or "electricity in kW". */
export function unitTexts(
  { header, beside, remarks, layoutUnit = '' }: UnitClues,
  given: string | undefined,
): string[] {
  if (given !== undefined) return [folded(given)];
  const name = folded(header);
  const legends = remarks.map(folded).flatMap((remark) => {
    const [, key, value] = /^(.*?)(?: units?)?:(.*)$/.exec(remark) ?? [];
    if (key === name || key?.endsWith(`units ${name}`)) return value;
    if (remark.startsWith(`${name} `) && remark.endsWith(')')) return remark.slice(remark.lastIndexOf('('));
    return (
      remark.split(`${name} in `)[1]?.split(',')[0] ??
      (layoutUnit ? undefined : /\b(?:unit|einheit|enhet)s?[:,] ?(.{1,12})$/.exec(remark)?.[1]) ??
      []
    );
  });
  return [folded(beside), wordsOf(header), ...legends, folded(layoutUnit)];
}

export const askForUnit = (finding: string, units: string[] | Record<string, string>): never =>
  ask('unit', `${finding} Which unit are they in?`, units);
