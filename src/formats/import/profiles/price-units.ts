import { InputError, quote } from '../../../model/input-error';
import { either } from '../../../model/wording';
import { folded, wordsOf } from '../../tabular/headers';
import { figure } from '../../tabular/words';
import { currencyIn } from './currencies';
import type { ProfileOptions } from './kinds';
import { askForUnit, unitTexts, type Scale, type UnitClues } from './units';

const MINOR_MONEY = /\b(c|cts?|(euro?)?cent(s|imes|imos|esimi)?|snt|ore|p|pence|rp|rappen|gr)\b|øre|¢/;
/** Below this throughout, a price per MWh may well be per kWh. */
const LEAST_PEAK_PRICE_PER_MWH = 2;
/** Below this throughout, it may be in cents per kWh. */
const MOST_CENTS_PER_KWH = { retail: 100, market: 50 };
const RETAIL_WORDS =
  /\b(vat|tax|tariff?|unit ?rate|rate|retail|bill(ed)?|invoice|incl?|excl?|brutto|netto|mwst|moms|arbeitspreis)\b/;
/** In these, no price per kWh comes near this figure, so one that does is in cents. */
const [BIG_CURRENCIES, MOST_PER_KWH] = [['EUR', 'USD', 'GBP', 'CHF', 'CAD', 'AUD', 'NZD', '$'], 8];
const ANY_UNIT = { 'ct/kWh': 'Cents or pence per kWh', kWh: 'Per kWh', MWh: 'Per MWh' };

export const isRetail = ({ isTariff, header }: UnitClues): boolean => isTariff || RETAIL_WORDS.test(wordsOf(header));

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
        ANY_UNIT,
      );
    const isTiny = clues.largest > 0 && clues.largest * factor < LEAST_PEAK_PRICE_PER_MWH * (factor === 10 ? 5 : 1);
    if (isTiny && !unit && !clues.layoutUnit)
      askForUnit(`As the file gives them, no price is above ${figure(clues.largest * factor)} per MWh.`, ANY_UNIT);
    const assumed = `the file's values are multiplied by ${factor} to give prices per MWh.`;
    return { factor, currency, assumed: factor === 1 ? undefined : assumed };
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
  if (clues.largest > 0 && clues.largest < MOST_CENTS_PER_KWH[isRetail(clues) ? 'retail' : 'market'])
    askForUnit(`The prices have no unit, and none is above ${clues.largest}.`, ANY_UNIT);
  return { factor: 1, currency, assumed: 'the file gives no unit of energy, so prices are taken to be per MWh.' };
}
