import type { Case } from '../case';
import { applyLevels, type LevelledCase } from '../levels';
import { eurRateOf, knownEurRate, scaleAmount, scaleMoney, type Money } from '../money';
import { withFields } from '../paths';

/** The case with every amount converted. Only a currency other than the euro keeps its rate. */
export function inCurrency(busCase: Case, money: Money): Case {
  const { currency } = money;
  const eurRate = currency === 'EUR' ? undefined : eurRateOf(money);
  return withFields(scaleMoney(busCase, (eurRate ?? 1) / eurRateOf(busCase)), { currency, eurRate });
}

/** Converts the case and its levels, or asks for the rate that is not known. */
export function setCurrency({ base, levels }: LevelledCase, wanted: Money): LevelledCase | { problem: string } {
  const currency = /^[a-z]{3}$/i.test(wanted.currency) ? wanted.currency.toUpperCase() : wanted.currency;
  const isSame = currency.toUpperCase() === base.currency.toUpperCase();
  const eurRate = wanted.eurRate ?? knownEurRate(isSame ? base : { currency });
  if (!currency) return { problem: 'Enter a currency, such as SEK.' };
  if (currency === 'EUR' && wanted.eurRate !== undefined && eurRate !== 1)
    return { problem: 'Enter EUR with no rate.' };
  if (!knownEurRate(base))
    return { problem: `How many ${base.currency} is one euro? Enter that as the exchange rate first.` };
  if (!eurRate || eurRate < 0)
    return { problem: `How many ${currency} is one euro? Enter it after the currency, as in "${currency} 150".` };

  const converted = inCurrency(base, { currency, eurRate });
  const gridFeePerMwh = scaleAmount(levels.gridFeePerMwh, eurRateOf(converted) / eurRateOf(base));
  const convertedLevels = { ...levels, gridFeePerMwh };
  return { base: converted, levels: convertedLevels, busCase: applyLevels(converted, convertedLevels) };
}
