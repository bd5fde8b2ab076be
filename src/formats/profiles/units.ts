import { InputError, quote } from '../../model/input-error';
import { ImportQuestion } from '../import-result';
import { folded, plain, withoutUnit, wordsOf } from '../table/headers';
import { figure } from '../words';
import type { ProfileKind, ProfileOptions } from './kinds';

/** What is known about a column's unit. */
export interface UnitClues {
  header: string;
  /** Typed beside the numbers, or given in a column of units or currencies. */
  beside: string;
  remarks: string[];
  /** Of all the values, in size. */
  largest: number;
  /** Of the values per hour of their intervals, which matters where they are energies. */
  largestPerHour: number;
}

/** Multiply by `factor`, and if `isEnergy`, divide by the interval's hours. */
export interface Scale {
  factor: number;
  isEnergy?: boolean;
  assumed?: string;
  currency?: string;
}

const CURRENCY_CODE =
  /(?<![a-z])(eur|usd|gbp|sek|nok|dkk|chf|pln|czk|huf|ron|bgn|cad|aud|nzd|jpy|cny|inr|brl|zar|kes|uah)(?:(?![a-z])|(?=(per)?[mk]wh))|price(eur|dkk)$/;
const CURRENCY_SIGNS = new Map(Object.entries({ '€': 'EUR', '£': 'GBP', $: 'USD' }));
const MINOR_MONEY = /\b(c|ct|cents?|snt|ore|p|pence|rp)\b|øre|¢/;
/** Below this throughout, a price with no unit may well be per kWh. */
const LEAST_PEAK_PRICE_PER_MWH = 2;
const MOST_KW_PER_KW = 1.25;
const LARGEST_LOAD_FACTOR = 3;
const PERFORMANCE_RATIO = 0.85;
const KW_PER_UNIT: Record<string, number> = { '': 0.001, k: 1, m: 1000, g: 1e6 };

export function currencyIn(text: string): string | undefined {
  const code = CURRENCY_CODE.exec(wordsOf(text));
  return code ? (code[1] ?? code[3]).toUpperCase() : CURRENCY_SIGNS.get(/[€£$]/.exec(text)?.[0] ?? '');
}

/** The places where a unit may stand, the surest first. A legend reads "P: PV system power (W)" or "electricity in kW". */
function unitTexts({ header, beside, remarks }: UnitClues, given: string | undefined): string[] {
  if (given !== undefined) return [folded(given)];
  const name = folded(header);
  const legends = remarks.map(folded).flatMap((remark) => {
    if (remark.startsWith(`${name}:`)) return remark.slice(name.length + 1);
    return (
      remark.split(`${name} in `)[1]?.split(',')[0] ??
      /\b(?:unit|einheit|enhet)s?[:,] ?(.{1,12})$/.exec(remark)?.[1] ??
      []
    );
  });
  return [folded(beside), wordsOf(header), ...legends];
}

function priceScale(clues: UnitClues, { unit }: ProfileOptions): Scale {
  const texts = [
    ...unitTexts(clues, unit),
    ...(unit ? [] : clues.remarks.map(folded).filter((text) => /\/ ?[mk]wh/.test(text))),
  ];
  const currency = [...texts, clues.beside, clues.header].map(currencyIn).find(Boolean);
  const text = texts.find((candidate) => /[mk] ?wh/.test(candidate));
  if (text) {
    const factor = (/k ?wh/.test(text) ? 1000 : 1) / (MINOR_MONEY.test(text) ? 100 : 1);
    return {
      factor,
      currency,
      assumed: factor === 1 ? undefined : `the file's values are multiplied by ${factor} to give prices per MWh.`,
    };
  }
  if (unit)
    throw new InputError(`${quote(unit)} is not a unit of price. Give --unit such as EUR/MWh, EUR/kWh or ct/kWh.`);
  const isMinor = texts.some((candidate) => /\b(ct|cents?|ore|pence)\b|øre|¢/.test(candidate));
  if (isMinor)
    return {
      factor: 10,
      currency,
      assumed: 'the file gives hundredths with no unit of energy, which are taken to be per kWh.',
    };
  if (clues.largest >= LEAST_PEAK_PRICE_PER_MWH || clues.largest === 0)
    return { factor: 1, currency, assumed: 'the file gives no unit of energy, so prices are taken to be per MWh.' };
  throw new ImportQuestion({
    question: `The prices have no unit, and none is above ${clues.largest}. Are they per kWh or per MWh?`,
    option: 'unit',
    choices: ['kWh', 'MWh'].map((value) => ({ value, label: `Per ${value}` })),
  });
}

function powerUnit(texts: string[]): { kw: number; isEnergy: boolean } | undefined {
  const match = texts.map((text) => /(?<![a-z])([kmg]?) ?w(h?)(?![a-z])/.exec(text)).find(Boolean);
  return match ? { kw: KW_PER_UNIT[match[1]], isEnergy: match[2] === 'h' } : undefined;
}

/** In kW, from a remark such as "DC System Size (kW), 4". */
function statedCapacityKw({ remarks, header }: UnitClues): number | undefined {
  for (const text of [...remarks, header].map(folded)) {
    const match =
      /(?:nominal power|system size|peak power|capacity(?! factor)|installed)(\D{0,60}?)(\d+(?:[.,]\d+)?)( ?[km]?wp?\b)?/.exec(
        text,
      ) ?? /()(\d{1,7}(?:[.,]\d+)?)( ?[km]wp\b)/.exec(text);
    const unit = match && powerUnit([match[3] ?? '', match[1]].map((part) => part.replace(/w(p|dc)/, 'w')));
    if (match) return Number(match[2].replace(/,(?=\d{3}$)/, '').replace(',', '.')) * (unit?.kw ?? 1);
  }
  return undefined;
}

function pvScale(clues: UnitClues, { unit, capacityKw: givenKw }: ProfileOptions): Scale {
  const texts = unitTexts(clues, unit);
  const says = (pattern: RegExp) => texts.some((text) => pattern.test(text));
  if (says(/wh? ?\/ ?m\^?2/) || (!unit && /^(g[ih]|ghi|poa)$|irradiance/.test(plain(clues.header))))
    return {
      factor: PERFORMANCE_RATIO / (says(/kwh? ?\//) ? 1 : 1000),
      assumed: `the file gives irradiance, of which 1,000 W/m² is taken to yield ${PERFORMANCE_RATIO} kW per kW.`,
    };
  if (says(/%|percent/)) return { factor: 0.01 };
  const power = powerUnit(texts);
  if (power && says(/(\/| per ) ?kwp?\b/)) return { factor: power.kw, isEnergy: power.isEnergy };
  if (unit && !power)
    throw new InputError(`${quote(unit)} is not a unit of PV output. Give --unit W, kW, MW, kWh, kW/kW or %.`);

  const capacityKw = givenKw ?? statedCapacityKw(clues);
  const peak = power?.isEnergy ? clues.largestPerHour : clues.largest;
  if (capacityKw) {
    const kw = power?.kw ?? (peak > 20 * capacityKw ? KW_PER_UNIT[''] : 1);
    const assumed = `the output${power ? '' : `, taken to be in ${kw === 1 ? 'kW' : 'W'},`} is divided by the system's size of ${capacityKw} kW.`;
    if ((peak * kw) / capacityKw <= 2 * MOST_KW_PER_KW)
      return { factor: kw / capacityKw, isEnergy: power?.isEnergy, assumed };
  } else if (peak * (power?.kw ?? 1) <= MOST_KW_PER_KW)
    return {
      factor: power?.kw ?? 1,
      isEnergy: power?.isEnergy,
      assumed: 'the file gives no system size, so it is taken to be for 1 kW.',
    };
  const size = capacityKw ? `, which is too much for ${capacityKw} kW` : ', and the file gives no system size';
  throw new ImportQuestion({
    question: `${quote(withoutUnit(clues.header))} reaches ${figure(peak)}${size}. How many kW of PV is it for?`,
    option: 'capacityKw',
  });
}

function loadScale(clues: UnitClues, { unit }: ProfileOptions): Scale {
  const texts = unitTexts(clues, unit);
  const power = powerUnit(texts);
  if (texts.some((text) => /%|percent/.test(text))) return { factor: 0.01 };
  if (clues.largest === 0 || (!power && clues.largest <= LARGEST_LOAD_FACTOR)) return { factor: 1 };
  const peak = power?.isEnergy ? clues.largestPerHour : clues.largest;
  const assumed = `the file's peak, ${Number(peak.toPrecision(6))}, stands for the feeder's full demand.`;
  return { factor: 1 / peak, isEnergy: power?.isEnergy, assumed };
}

/** How to turn a file's values into money per MWh, kW per kW, or a factor. */
export function scaleOf(kind: ProfileKind, clues: UnitClues, options: ProfileOptions): Scale {
  return { prices: priceScale, pv: pvScale, load: loadScale }[kind](clues, options);
}
