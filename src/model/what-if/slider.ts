import type { Case } from '../case';
import type { Range } from '../fields';
import type { LevelledCase, Levels } from '../levels';
import { eurRateOf } from '../money';
import { withFields } from '../paths';

/** A change to the fields of the case, or to a level that rewrites many of them. */
export type Rewrite = { busCase: Case } | { levels: Partial<Levels> };

export interface Slider {
  kind: 'slider';
  /** Appears in links, so it never changes. */
  id: string;
  label: string;
  hint: string;
  /** "money" stands for the case's currency. */
  unit: string;
  /** What may be typed. */
  range(busCase: Case): Range;
  /** What the slider spans, given the value at the origin. */
  span(original: number, origin?: Case): Span;
  read(state: LevelledCase): number;
  /** With `origin`, going back to its value also gives back what it left out. */
  write(busCase: Case, value: number, origin?: Case): Rewrite;
  /** What the case must have for the slider to change anything, as in "a fuel bus". Undefined where it has that. */
  lacks?(busCase: Case): string | undefined;
  /** Stands in for the unit where the number means something else, such as "no limit". */
  remark?(busCase: Case): string | undefined;
  /**
   * A limit that may be left out, as the panel moves it: a higher one never forbids a plan, and the last notch is none.
   * Lessons and sweeps have only numbers, for which `read` and `write` stand in.
   */
  limit?: {
    read(busCase: Case): number | undefined;
    write(busCase: Case, most: number | undefined, origin: Case): Case;
  };
}

export const appliesTo = (control: Pick<Slider, 'lacks'>, busCase: Case): boolean => !control.lacks?.(busCase);

export interface Span {
  min: number;
  max: number;
  step: number;
}

type Look = Pick<Slider, 'id' | 'label' | 'hint' | 'unit' | 'span'> &
  Partial<Pick<Slider, 'range' | 'lacks' | 'remark'>>;
type NumberKey<Part> = { [Key in keyof Part]-?: Part[Key] extends number ? Key : never }[keyof Part];

/** Keeps 7% from becoming 0.07000000000000001. */
export const tidy = (value: number) => Number(value.toPrecision(12));
const scaleOf = (unit: string) => (unit === '%' ? 100 : 1);
export const slider = (look: Look) => ({ kind: 'slider' as const, range: () => ({ min: 0 }), ...look });

export function field<Part extends 'bus' | 'rules' | 'pv' | 'storage' | 'grid'>(
  part: Part,
  key: NumberKey<Case[Part]>,
  look: Look,
): Slider {
  const scale = scaleOf(look.unit);
  return {
    ...slider(look),
    read: ({ busCase }) => tidy(Number(busCase[part][key]) * scale),
    write: (busCase, value) => ({ busCase: { ...busCase, [part]: { ...busCase[part], [key]: tidy(value / scale) } } }),
  };
}

export function topField(key: 'interestRate' | 'feedInPerMwh', look: Look): Slider {
  const scale = scaleOf(look.unit);
  return {
    ...slider(look),
    read: ({ busCase }) => tidy(busCase[key] * scale),
    write: (busCase, value) => ({ busCase: { ...busCase, [key]: tidy(value / scale) } }),
  };
}

export function optionalField(
  key: 'peakPerKwMonth' | 'carbonPerTonne' | 'driverPerHour' | 'routeChangeCost',
  ifLeftOut: number,
  look: Look,
): Slider {
  return {
    ...slider(look),
    read: ({ busCase }) => busCase[key] ?? ifLeftOut,
    write(busCase, value, origin) {
      const isLeftOut = origin && origin[key] === undefined && value === ifLeftOut;
      return { busCase: withFields(busCase, { [key]: isLeftOut ? undefined : value }) };
    },
  };
}

export function level(key: keyof Levels, look: Look): Slider {
  const scale = scaleOf(look.unit);
  return {
    ...slider(look),
    read: ({ levels }) => tidy(levels[key] * scale),
    write: (_, value) => ({ levels: { [key]: tidy(value / scale) } }),
  };
}

/** A usual span, widened where the case lies outside it. */
export const around = (min: number, max: number, step: number) => (original: number) => ({
  min: original < min ? tidy(Math.floor(original / 2 / step) * step) : min,
  max: original > max ? tidy(Math.ceil((original * 1.5) / step) * step) : max,
  step,
});

const rateOf = (origin?: Case) => (origin ? eurRateOf(origin) : 1);

/** The same for money, with the span given in euros. */
export const aroundEur = (max: number, step: number) => (original: number, origin?: Case) => {
  const roundRate = Number(rateOf(origin).toPrecision(1));
  return around(0, tidy(max * roundRate), tidy(step * roundRate))(original);
};

/** From nothing to twice the original, whatever the currency. */
export const upToDouble = (eurIfFree: number) => (original: number, origin?: Case) => {
  const max = original > 0 ? original * 2 : Number((eurIfFree * rateOf(origin)).toPrecision(2));
  const decade = 10 ** Math.floor(Math.log10(max / 60));
  return { min: 0, max, step: tidy(decade * (max / decade > 300 ? 5 : 1)) };
};
