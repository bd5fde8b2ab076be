import { holds, parseSum, valueOf, type Moments } from './formulas';
import type { Step } from './lesson';
import { formatSum, plainText, unitOf } from './prose';
import { formatFigure } from './figures';

export interface Mark {
  /** Null where the solve bears out none of the answers, so that nobody can be wrong. */
  isRight: boolean | null;
  guessed: string;
  found: string;
}

/** What a typed guess is multiplied by to compare it with its figure. */
const guessScale = (answer: string) => (unitOf(parseSum(answer)) === 'share' ? 0.01 : 1);

/** `guess` is the index of a choice, or the number typed. The right answer comes from the solves alone. */
export function markGuess({ predict }: Step, guess: number, moments: Moments, currency: string): Mark {
  const { choices = [], answer, within } = predict;
  if (answer) {
    const [sum, scale] = [parseSum(answer), guessScale(answer)];
    const error = Math.abs(valueOf(sum, moments) / scale - guess);
    return {
      isRight: Number.isNaN(error) ? null : error <= within + 1e-9,
      guessed: formatFigure(guess * scale, unitOf(sum), currency),
      found: formatSum(sum, moments, currency),
    };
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
