import { unitText } from '../../figures/units';
import type { Range } from '../../model/fields';
import { holds, parseSum, valueOf, type Moments } from './formulas';
import type { Step } from './lesson';
import { formatSum, plainText, unitOf } from './prose';
import { asShown, FIGURES, formatFigure, type Figure } from './figures';

export interface Mark {
  /** Null where the solve bears out none of the answers, so that nobody can be wrong. */
  isRight: boolean | null;
  guessed: string;
  found: string;
}

/** What a typed guess is multiplied by to compare it with its figure. */
const guessScale = (answer: string) => (unitOf(parseSum(answer)) === 'share' ? 0.01 : 1);

/** What a figure of each unit can be at all. */
const POSSIBLE: Record<Figure['unit'], [least: number, most: number]> = {
  '': [0, Infinity],
  money: [-Infinity, Infinity],
  share: [0, 1],
  kW: [0, Infinity],
  kWh: [0, Infinity],
  'kWh/km': [0, 10],
  km: [0, Infinity],
  kg: [0, Infinity],
  pu: [0, 1.5],
};

/** The unit in which a number is guessed, and the range outside which a guess can only be a slip. */
export function guessField(answer: string, currency: string): { unit: string; range: Range } {
  const sum = parseSum(answer);
  const ends = sum.map(({ factor, reference }) =>
    (reference ? POSSIBLE[FIGURES[reference.figure].unit] : [1]).map((end) => factor * end || 0),
  );
  const limit = (pick: (...values: number[]) => number) => {
    const value = ends.reduce((total, each) => total + pick(...each), 0) / guessScale(answer);
    return Number.isFinite(value) ? Number(value.toPrecision(12)) : undefined;
  };
  const unit = unitOf(sum);
  return {
    unit: unit === 'share' ? '%' : unitText(unit, currency),
    range: { min: limit(Math.min), max: limit(Math.max) },
  };
}

/** The number that a step asks for, with how near a guess must come. */
export function rightAnswer({ predict: { answer = '0', within } }: Step, moments: Moments, currency: string): string {
  const tolerance = `${within} ${guessField(answer, currency).unit}`.trim();
  return formatSum(parseSum(answer), moments, currency) + (within ? `, give or take ${tolerance}` : '');
}

/** `guess` is the index of a choice, or the number typed. The right answer comes from the solves alone. */
export function markGuess({ predict }: Step, guess: number, moments: Moments, currency: string): Mark {
  const { choices = [], answer, within } = predict;
  if (answer) {
    const [sum, scale] = [parseSum(answer), guessScale(answer)];
    const [guessed, found] = [formatFigure(guess * scale, unitOf(sum), currency), formatSum(sum, moments, currency)];
    // Students can check a guess only against the figure as it is shown.
    const values = [valueOf(sum, moments), valueOf(sum, moments, asShown)];
    const isNear = guessed === found || values.some((value) => Math.abs(value / scale - guess) <= within + 1e-9);
    return { isRight: Number.isNaN(values[0] - guess) ? null : isNear, guessed, found };
  }
  const textOf = (choice?: { text: string }) => plainText(choice?.text ?? 'None of the choices', moments, currency);
  const right = choices.filter((choice) => holds(choice.if, moments));
  const isRight = right.includes(choices[guess]);
  return {
    isRight: right.length ? isRight : null,
    guessed: textOf(choices[guess]),
    found: textOf(isRight ? choices[guess] : right[0]),
  };
}

export const brokenClaims = ({ claims }: Step, moments: Moments) => claims.filter((claim) => !holds(claim, moments));
