import { caseSchema, type Case } from './case';
import { childOf, isRecord } from './checks/draft';
import { isSameProblem } from './same-case';
import { nodeFor, type SchemaNode } from './schema-nodes';

/** What one euro bought in October 2025: the European Central Bank's reference rates, rounded. */
// prettier-ignore
export const EUR_RATES: ReadonlyMap<string, number> = new Map(Object.entries({
  EUR: 1, AUD: 1.76, BRL: 6.19, CAD: 1.62, CHF: 0.93, CNY: 8.27, CZK: 24.3, DKK: 7.47, GBP: 0.87, HKD: 9.03, HUF: 391,
  IDR: 19_200, ILS: 3.77, INR: 103, ISK: 142, JPY: 177, KRW: 1650, MXN: 21.3, MYR: 4.9, NOK: 11.6, NZD: 2.01, PHP: 67.6,
  PLN: 4.25, RON: 5.09, SEK: 11, SGD: 1.5, THB: 37.8, TRY: 48.4, USD: 1.16, ZAR: 19.9,
}));

export type Money = Pick<Case, 'currency' | 'eurRate'>;

/** How much of the case's currency one euro is. */
export const knownEurRate = ({ currency, eurRate }: Money) => eurRate ?? EUR_RATES.get(currency.toUpperCase());

/** 1 for a currency of which nothing is known. */
export const eurRateOf = (money: Money): number => knownEurRate(money) ?? 1;

export const scaleAmount = (amount: number, factor: number) => Number((amount * factor).toPrecision(6));

function scaled(schema: SchemaNode | undefined, value: unknown, factor: number): unknown {
  if (!schema) return value;
  const { item, entries = {}, pipe } = nodeFor(schema, value);
  if (typeof value === 'number')
    return pipe?.some((step) => step.metadata?.unit?.startsWith('money')) ? scaleAmount(value, factor) : value;
  if (Array.isArray(value)) return value.map((each) => scaled(item, each, factor));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, scaled(entries[key], field, factor)]));
}

/** Some fields of a case, with every amount of money in them multiplied. The schema's units say which those are. */
export function scaleMoney<Part extends Partial<Case>>(part: Part, factor: number): Part {
  return factor === 1 ? part : (scaled(caseSchema, part, factor) as Part);
}

/** No rule asks what anything costs, so a plan of one such case is valid for the other. */
export function differOnlyInPrices(one: Case, other: Case): boolean {
  const [free, otherFree] = [one, other].map((busCase) => {
    const changed = Object.entries(busCase).filter(([key]) => childOf(one, key) !== childOf(other, key));
    return { ...busCase, ...scaleMoney(Object.fromEntries(changed), 0) };
  });
  return isSameProblem(free, otherFree);
}
