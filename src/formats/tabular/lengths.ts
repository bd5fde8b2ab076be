import { wordsOf } from './headers';

export const KM_PER_UNIT = { kilometres: 1, metres: 0.001, miles: 1.609344, feet: 0.0003048 };
const UNITS: [RegExp, number][] = [
  [/\b(km|kilomet(er|re)s?)\b/, KM_PER_UNIT.kilometres],
  [/\b(mi|miles?|mileage)\b/, KM_PER_UNIT.miles],
  [/\b(kft|1000 ?ft)\b/, 1000 * KM_PER_UNIT.feet],
  [/\b(ft|feet|foot)\b/, KM_PER_UNIT.feet],
  [/\b(m|met(er|re)s?)\b/, KM_PER_UNIT.metres],
];

/** The km in the unit of length that a header names, if it names one. */
export const kmPerUnitIn = (text: string): number | undefined => UNITS.find(([unit]) => unit.test(wordsOf(text)))?.[1];
