import { InputError, quote } from '../../../model/input-error';
import { either, flagAside } from '../../../model/wording';
import { folded, wordsOf } from '../../tabular/headers';
import { figure } from '../../tabular/words';
import type { ProfileOptions } from './kinds';
import { askForUnit, unitTexts, type Scale, type UnitClues } from './units';

const CURRENCY_CODE =
  /(?<![a-z])(eur|usd|gbp|sek|nok|dkk|chf|pln|czk|huf|ron|bgn|cad|aud|nzd|jpy|cny|inr|brl|zar|kes|uah)(?:(?![a-z])|(?=(per)?[mk]wh))|price(eur|dkk)$/;
const CURRENCY_SIGNS = new Map(Object.entries({ '€': 'EUR', '£': 'GBP', $: 'USD' }));
const MINOR_MONEY = /\b(c|cts?|(euro?)?cent(s|imes|imos|esimi)?|snt|ore|p|pence|rp|rappen|gr)\b|øre|¢/;
/** Below this throughout, a price with no unit may well be per kWh. */
const LEAST_PEAK_PRICE_PER_MWH = 2;
/** Below this throughout, it may be in cents per kWh. */
const MOST_CENTS_PER_KWH = 100;
const USUAL_CENTS_PER_KWH = 50;
const RETAIL_WORDS = /\b(vat|tax|tariff?|unit ?rate|rate|retail|incl?|excl?|brutto|netto|mwst|moms|arbeitspreis)\b/;
/** In these, no price per kWh comes near this figure, so one that does is in cents. */
const [BIG_CURRENCIES, MOST_PER_KWH] = [['EUR', 'USD', 'GBP', 'CHF', 'CAD', 'AUD', 'NZD'], 8];
const PRICE_UNITS = { kWh: 'Per kWh', MWh: 'Per MWh' };
const CENT_UNITS = { 'ct/kWh': 'Cents or pence per kWh', MWh: 'Per MWh' };

export function currencyIn(text: string): string | undefined {
  const code = CURRENCY_CODE.exec(wordsOf(text));
  if (/\b(p|pence) ?(\/|per) ?kwh/.test(wordsOf(text))) return 'GBP';
  return code ? (code[1] ?? code[3]).toUpperCase() : CURRENCY_SIGNS.get(/[€£$]/.exec(text)?.[0] ?? '');
}

/** To money per MWh. */
export function priceScale(clues: UnitClues, { unit }: ProfileOptions): Scale {
  const texts = [
    ...unitTexts(clues, unit),
    ...(unit ? [] : clues.remarks.map(folded).filter((text) => /(\/|\bper|\bpro) ?[mk]wh/.test(text))),
  ];
  const currency = [unit ?? '', clues.layoutUnit ?? '', ...texts, clues.beside, clues.header]
    .map(currencyIn)
    .find(Boolean);
  const text = texts.find((candidate) => /[mk] ?wh/.test(candidate));
  if (text) {
    const factor = (/k ?wh/.test(text) ? 1000 : 1) / (MINOR_MONEY.test(text) ? 100 : 1);
    if (!unit && factor === 1000 && BIG_CURRENCIES.includes(currency ?? 'EUR') && clues.typical > MOST_PER_KWH)
      askForUnit(
        `The prices are said to be ${currency ? `in ${currency} ` : ''}per kWh, but ${figure(clues.typical)} is far too much for that.`,
        { ...CENT_UNITS, ...PRICE_UNITS },
      );
    const isTiny = clues.largest > 0 && clues.largest * factor < LEAST_PEAK_PRICE_PER_MWH * (factor === 10 ? 5 : 1);
    return {
      factor,
      currency,
      warning: isTiny
        ? `No price is above ${figure(clues.largest * factor)} per MWh. If that is too cheap, give the true unit${flagAside('--unit')}.`
        : undefined,
      assumed: factor === 1 ? undefined : `the file's values are multiplied by ${factor} to give prices per MWh.`,
    };
  }
  if (unit)
    throw new InputError(
      `${quote(unit)} is not a unit of price. Give ${either('--unit', 'one')} such as EUR/MWh, EUR/kWh or ct/kWh.`,
    );
  const isMinor = texts.some((candidate) => /\b(ct|cents?|ore|pence)\b|øre|¢|^[pc]$/.test(candidate));
  if (isMinor)
    return {
      factor: 10,
      currency,
      assumed: 'the file gives hundredths with no unit of energy, which are taken to be per kWh.',
    };
  const finding = `The prices have no unit, and none is above ${clues.largest}.`;
  if (clues.largest > 0 && clues.largest < LEAST_PEAK_PRICE_PER_MWH) askForUnit(finding, PRICE_UNITS);
  const isRetail = clues.isTariff || RETAIL_WORDS.test(wordsOf(clues.header));
  if (clues.largest > 0 && clues.largest < MOST_CENTS_PER_KWH && isRetail)
    askForUnit(finding, { ...CENT_UNITS, ...PRICE_UNITS });
  return {
    factor: 1,
    currency,
    assumed: 'the file gives no unit of energy, so prices are taken to be per MWh.',
    warning:
      clues.largest < USUAL_CENTS_PER_KWH
        ? `${finding} If they are cents or pence per kWh, they are now ten times too low: give ct/kWh as their unit${flagAside('--unit')}.`
        : undefined,
  };
}
