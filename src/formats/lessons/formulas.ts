import { isNearMiss } from '../../model/checks/draft';
import { InputError, quote } from '../../model/input-error';
import { FIGURE_NAMES, type FigureName, type Readings } from './figures';

/** The lesson's first plan, the plan before a step's change, and the plan after it. */
const MOMENTS = ['start', 'before', 'now'] as const;
export type Moment = (typeof MOMENTS)[number];
export type Moments = Partial<Record<Moment, Readings>>;

export interface Reference {
  moment: Moment;
  figure: FigureName;
}

/** A sum of figures, each with a factor, and of plain numbers: "now.cost - 1.02 * before.cost + 5". */
export type Sum = { factor: number; reference?: Reference }[];

const COMPARISONS = {
  '<=': (difference: number) => difference <= 0,
  '>=': (difference: number) => difference >= 0,
  '<': (difference: number) => difference < 0,
  '>': (difference: number) => difference > 0,
  '=': (difference: number) => difference === 0,
};

/** Comparisons that must all hold. */
export type Condition = { left: Sum; comparison: keyof typeof COMPARISONS; right: Sum }[];

const TERM = /^(?:(\d+(?:\.\d+)?)|(?:(\d+(?:\.\d+)?) ?\* ?)?([a-z]+)\.([a-z][a-z\d]*))$/i;
/** Smaller differences are the solver's rounding. */
const ROUNDING = 1e-6;

export function parseFigureName(name: string): FigureName {
  const figure = FIGURE_NAMES.find((known) => known === name);
  if (figure) return figure;
  const meant = FIGURE_NAMES.find((known) => isNearMiss(name, known));
  const cure = meant ? `Write "${meant}".` : `The figures are ${FIGURE_NAMES.join(', ')}.`;
  throw new InputError(`There is no figure named ${quote(name)}. ${cure}`);
}

function parseTerm(text: string, sign: number): Sum[number] {
  const [isTerm, constant, factor = '1', momentName, name] = TERM.exec(text.trim().replace(/\s+/g, ' ')) ?? [];
  if (constant) return { factor: sign * Number(constant) };
  const moment = MOMENTS.find((known) => known === momentName);
  if (!isTerm || !moment)
    throw new InputError(
      `${quote(text.trim())} cannot be read. Write a number, a figure such as now.cost, before.cost or start.cost, or both, as in 1.1 * before.cost.`,
    );
  return { factor: sign * Number(factor), reference: { moment, figure: parseFigureName(name) } };
}

/** Throws an InputError, as `parseCondition` does. */
export function parseSum(text: string): Sum {
  const [, ...parts] = (/^\s*-/.test(text) ? text : `+${text}`).split(/([+-])/);
  return parts.flatMap((part, index) => (index % 2 ? parseTerm(part, parts[index - 1] === '-' ? -1 : 1) : []));
}

export function parseCondition(text: string): Condition {
  return text.split(/\band\b/).map((part) => {
    const [left, comparison, right, ...extra] = part.split(/(<=|>=|<|>|=)/);
    if (right === undefined || extra.length)
      throw new InputError(`${quote(part.trim())} must hold one of <, <=, =, >= and >. Join comparisons with "and".`);
    return { left: parseSum(left), comparison: comparison as keyof typeof COMPARISONS, right: parseSum(right) };
  });
}

export const referencesIn = (sum: Sum): Reference[] => sum.flatMap(({ reference }) => reference ?? []);
export const sumsIn = (condition: Condition): Sum[] => condition.flatMap(({ left, right }) => [left, right]);

/** NaN if a figure in it is not known. */
export function valueOf(
  sum: Sum,
  moments: Moments,
  round: (value: number, figure: FigureName) => number = (value) => value,
): number {
  const read = ({ moment, figure }: Reference) => round(moments[moment]?.[figure] ?? NaN, figure);
  return sum.reduce((value, { factor, reference }) => value + factor * (reference ? read(reference) : 1), 0);
}

/** False if a figure in it is not known. */
export function holds(condition: string, moments: Moments): boolean {
  return parseCondition(condition).every(({ left, comparison, right }) => {
    const difference = valueOf(left, moments) - valueOf(right, moments);
    return COMPARISONS[comparison](Math.abs(difference) < ROUNDING ? 0 : difference);
  });
}
