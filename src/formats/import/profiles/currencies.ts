import { getCountryForTimezone } from 'countries-and-timezones';
import { EUR_RATES, knownEurRate } from '../../../model/money';
import { currencyOf } from '../../town/countries';
import { ask, type Say } from '../import-result';
import { wordsOf } from '../../tabular/headers';
import { tidyNumber } from '../../tabular/numbers';
import type { ProfileOptions } from './kinds';
import { placeOfTown } from './places';

const CODES = [...EUR_RATES.keys(), 'BGN', 'KES', 'UAH', 'RSD', 'RUB', 'CLP', 'COP', 'ARS', 'TWD']
  .join('|')
  .toLowerCase();
const CODE = new RegExp(`(?<![a-z])(${CODES})(?:(?![a-z])|(?=(per)?[mk]wh))|price(${CODES})$`);
// prettier-ignore
const SIGNS = Object.entries({
  EUR: /€|\beuro/, GBP: /£|\b(p|pence) ?(\/|per) ?kwh/, BRL: /r\$/, PLN: /zł|\bgr ?\//, CZK: /\bkc\b/, HUF: /\bft ?\//, INR: /₹/,
  CHF: /\b(rp|rappen)\b/, $: /[$¢]/, kr: /\b(kr|kronor|kroner|ore)\b|øre/, '¥': /[¥円]/,
});
/** The currencies that share a sign, the likeliest first. */
const SHARED: Partial<Record<string, string[]>> = {
  $: ['USD', 'CAD', 'AUD', 'NZD', 'SGD', 'HKD', 'MXN'],
  kr: ['SEK', 'NOK', 'DKK', 'ISK'],
  '¥': ['JPY', 'CNY'],
};

/** A code, or a sign that several currencies share. */
export function currencyIn(text: string): string | undefined {
  const code = CODE.exec(wordsOf(text));
  return code ? (code[1] ?? code[3]).toUpperCase() : SIGNS.find(([, sign]) => sign.test(wordsOf(text)))?.[0];
}

/**
 * The case's currency, and what turns the file's prices into it. A new case takes the file's currency, if its rate is
 * known. A shared sign is the case's currency or the town's, if either has it.
 */
export function exchange(written: string | undefined, { into, fileRate }: ProfileOptions, say: Say) {
  const town = placeOfTown(into);
  const local = town && currencyOf(getCountryForTimezone(town.timeZone)?.id ?? 'EU');
  const [own, sharing] = [into?.currency.toUpperCase(), SHARED[written ?? '']];
  const from = [own, local].find((code = '') => sharing?.includes(code)) ?? sharing?.[0] ?? written;
  if (sharing) say(`${written} is taken to be ${from}.`);
  const fileEurRate = EUR_RATES.get(from ?? '');
  const currency = own ?? (from && fileEurRate && fileRate === undefined ? from : 'EUR');
  if (fileRate === undefined && (from ?? currency) === currency) return { currency, rate: 1 };
  const rate = fileRate ?? (knownEurRate(into ?? { currency }) ?? NaN) / (fileEurRate ?? NaN);
  if (!(rate > 0 && rate < Infinity))
    ask('fileRate', `The prices are in ${from}, and the case is in ${currency}. How many ${currency} is one ${from}?`);
  say(`the file's ${from ?? 'money'} is converted at ${tidyNumber(rate, 4)} ${currency} each.`);
  return { currency, rate };
}
