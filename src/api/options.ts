import { isNearMiss, isRecord } from '../model/checks/draft';
import { describeRange, isInRange, type Range } from '../model/fields';
import { InputError, quote, quoteSome } from '../model/input-error';

export interface Rule {
  expected: string;
  allows(value: unknown): boolean;
}

export type Rules<Options> = Record<keyof Options, Rule>;

const ofType = (type: string, expected: string): Rule => ({ expected, allows: (value) => typeof value === type });
export const [TEXT, FLAG, CALLBACK] = [
  ofType('string', 'text'),
  ofType('boolean', 'true or false'),
  ofType('function', 'a function'),
];
/** Its own parser checks the rest. */
export const GROUP: Rule = { expected: 'an object', allows: isRecord };

export const numberIn = (range: Range): Rule => ({
  expected: describeRange(range),
  allows: (value) => typeof value === 'number' && isInRange(value, range),
});

export const oneOf = (values: readonly string[]): Rule => ({
  expected: `one of ${quoteSome(values, 40)}`,
  allows: (value) => values.some((each) => each === value),
});

export const listOf = (item: Rule): Rule => ({
  expected: `a list in which each item is ${item.expected}`,
  allows: (value) => Array.isArray(value) && value.every(item.allows),
});

export function checkValue(name: string, value: unknown, { expected, allows }: Rule): void {
  if (allows(value)) return;
  const given = typeof value === 'string' ? quote(value) : value instanceof Object ? 'not' : String(value);
  throw new InputError(`Must be ${expected}, but is ${given}.`, name);
}

export const numbersIn = <Name extends string>(ranges: Record<Name, Range>) =>
  Object.fromEntries(Object.entries<Range>(ranges).map(([name, range]) => [name, numberIn(range)])) as Record<
    Name,
    Rule
  >;

/** The options that are set. One that is not known is refused, since a slip would otherwise go unseen. */
export function checked<Options extends object>(options: Options, rules: NoInfer<Rules<Options>>): Options {
  checkValue('options', options, GROUP);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const names = Object.keys(rules);
  for (const [name, value] of given) {
    if (!names.includes(name)) {
      const meant = names.find((known) => isNearMiss(name, known));
      const cure = meant ? `Write "${meant}".` : `Use one of ${quoteSome(names, Infinity)}.`;
      throw new InputError(`There is no option named ${quote(name)}. ${cure}`);
    }
    checkValue(name, value, rules[name as keyof Options]);
  }
  return Object.fromEntries(given) as Options;
}
