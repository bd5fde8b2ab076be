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
  /** What the file's layout says, where that is known. */
  layoutUnit?: string;
  /** Whether the rows are a tariff's bands, and so a retail price. */
  isTariff: boolean;
  /** How many days the values cover. */
  dayCount: number;
  /** Of all the values, in size. */
  largest: number;
  /** Their median. */
  typical: number;
  /** Of the values per hour of their intervals, which matters where they are energies. */
  largestPerHour: number;
}

/** Multiply by `factor`, and if `isEnergy`, divide by the interval's hours. */
export interface Scale {
  factor: number;
  isEnergy?: boolean;
  assumed?: string;
  warning?: string;
  currency?: string;
}

const CURRENCY_CODE =
  /(?<![a-z])(eur|usd|gbp|sek|nok|dkk|chf|pln|czk|huf|ron|bgn|cad|aud|nzd|jpy|cny|inr|brl|zar|kes|uah)(?:(?![a-z])|(?=(per)?[mk]wh))|price(eur|dkk)$/;
const CURRENCY_SIGNS = new Map(Object.entries({ '€': 'EUR', '£': 'GBP', $: 'USD' }));
const MINOR_MONEY = /\b(c|ct|cents?|snt|ore|p|pence|rp)\b|øre|¢/;
/** Below this throughout, a price with no unit may well be per kWh. */
const LEAST_PEAK_PRICE_PER_MWH = 2;
/** Below this throughout, it may be in cents per kWh. */
const MOST_CENTS_PER_KWH = 100;
const USUAL_CENTS_PER_KWH = 50;
const RETAIL_WORDS = /\b(vat|tax|tariff?|unit ?rate|rate|retail|incl?|excl?|brutto|netto|mwst|moms|arbeitspreis)\b/;
/** In these, no price per kWh comes near this figure, so one that does is in cents. */
const [BIG_CURRENCIES, MOST_PER_KWH] = [['EUR', 'USD', 'GBP', 'CHF', 'CAD', 'AUD', 'NZD'], 8];
/** Even a dark day reaches the first, and a season anywhere the second. In kW per kW. */
const LEAST_PEAK = { day: 0.005, season: 0.08 };
const SEASON_DAYS = 90;
/** NASA POWER writes MJ/hr for MJ/m² in an hour. */
const IRRADIANCE = /(?<![a-z])([km]?)(w-?hr?|w|j) ?[/ ] ?(?:(c?)m\^?-?2|(?<=j\/)hr)/;
const MOST_KW_PER_KW = 1.25;
const LARGEST_LOAD_FACTOR = 3;
const PERFORMANCE_RATIO = 0.85;
const KW_PER_UNIT: Record<string, number> = { '': 0.001, k: 1, m: 1000, g: 1e6 };

export function currencyIn(text: string): string | undefined {
  const code = CURRENCY_CODE.exec(wordsOf(text));
  if (/\b(p|pence) ?(\/|per) ?kwh/.test(wordsOf(text))) return 'GBP';
  return code ? (code[1] ?? code[3]).toUpperCase() : CURRENCY_SIGNS.get(/[€£$]/.exec(text)?.[0] ?? '');
}

/** The places where a unit may stand, the surest first. A legend reads "P: PV system power (W)" or "electricity in kW". */
function unitTexts({ header, beside, remarks, layoutUnit = '' }: UnitClues, given: string | undefined): string[] {
  if (given !== undefined) return [folded(given)];
  const name = folded(header);
  const legends = remarks.map(folded).flatMap((remark) => {
    const [, key, value] = /^(.*?)(?: units?)?:(.*)$/.exec(remark) ?? [];
    if (key === name || key?.endsWith(`units ${name}`)) return value;
    if (remark.startsWith(`${name} `) && remark.endsWith(')')) return remark.slice(remark.lastIndexOf('('));
    return (
      remark.split(`${name} in `)[1]?.split(',')[0] ??
      /^(?:\W*|.*[,;] |price |value )(?:unit|einheit|enhet)s?[:,] ?(.{1,12})$/.exec(remark)?.[1] ??
      []
    );
  });
  return [folded(beside), wordsOf(header), ...legends, folded(layoutUnit)];
}

function askForUnit(finding: string, units: Record<string, string>): never {
  const choices = Object.entries(units).map(([value, label]) => ({ value, label }));
  throw new ImportQuestion({ question: `${finding} Which unit are they in?`, option: 'unit', choices });
}

const PRICE_UNITS = { kWh: 'Per kWh', MWh: 'Per MWh' };
const CENT_UNITS = { 'ct/kWh': 'Cents or pence per kWh', MWh: 'Per MWh' };

function priceScale(clues: UnitClues, { unit }: ProfileOptions): Scale {
  const texts = [
    ...unitTexts(clues, unit),
    ...(unit ? [] : clues.remarks.map(folded).filter((text) => /\/ ?[mk]wh/.test(text))),
  ];
  const currency = [unit ?? '', clues.layoutUnit ?? '', ...texts, clues.beside, clues.header]
    .map(currencyIn)
    .find(Boolean);
  const text = texts.find((candidate) => /[mk] ?wh/.test(candidate));
  if (text) {
    const factor = (/k ?wh/.test(text) ? 1000 : 1) / (MINOR_MONEY.test(text) ? 100 : 1);
    if (!unit && factor === 1000 && BIG_CURRENCIES.includes(currency ?? '') && clues.typical > MOST_PER_KWH)
      askForUnit(
        `The prices are said to be in ${currency} per kWh, but ${figure(clues.typical)} is far too much for that.`,
        { ...CENT_UNITS, ...PRICE_UNITS },
      );
    const isTiny = clues.largest > 0 && clues.largest * factor < LEAST_PEAK_PRICE_PER_MWH * (factor === 10 ? 5 : 1);
    return {
      factor,
      currency,
      warning: isTiny
        ? `No price is above ${figure(clues.largest * factor)} per MWh. If that is too cheap, give the true unit (--unit).`
        : undefined,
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
        ? `${finding} If they are cents or pence per kWh, they are now ten times too low: write ct/kWh in their header, or give it as the unit (--unit).`
        : undefined,
  };
}

function powerUnit(texts: string[]): { kw: number; isEnergy: boolean } | undefined {
  const match = texts.map((text) => /(?<![a-z])([kmg]?) ?w(h?)(?![a-z])/.exec(text)).find(Boolean);
  return match ? { kw: KW_PER_UNIT[match[1]], isEnergy: match[2] === 'h' } : undefined;
}

/** In kW, from a remark such as "DC System Size (kW), 4". */
function statedCapacityKw({ remarks, header }: UnitClues): number | undefined {
  for (const remark of [...remarks, header]) {
    // A label in brackets, such as (c-Si2025), is no size.
    const text = folded(remark)
      .replaceAll('_', ' ')
      .replace(/\((?![^)]*(?<![a-z])[km]?w)[^)]*\)/g, '');
    const match =
      /(?:nominal power|system size|peak power|capacity(?! factor)|installed)(\D{0,60}?)(?<![a-z])(\d+(?:[.,]\d+)?)( ?[km]?wp?\b)?/.exec(
        text,
      ) ?? /()(\d{1,7}(?:[.,]\d+)?)( ?[km]wp\b)/.exec(text);
    const unit = match && powerUnit([match[3] ?? '', match[1]].map((part) => part.replace(/w(p|dc)/, 'w')));
    if (match) return Number(match[2].replace(/,(?=\d{3}$)/, '').replace(',', '.')) * (unit?.kw ?? 1);
  }
  return undefined;
}

function irradianceScale([, prefix, quantity, centi]: string[]): Scale {
  const kw = KW_PER_UNIT[prefix] * (centi ? 1e4 : 1) * (quantity === 'j' ? 1 / 3600 : 1);
  const assumed = `the file gives irradiance, of which 1,000 W/m² is taken to yield ${PERFORMANCE_RATIO} kW per kW.`;
  return { factor: PERFORMANCE_RATIO * kw, isEnergy: quantity !== 'w', assumed };
}

/** Output that no panel could give, or that is next to nothing, has the wrong unit or size. */
function pvScale(clues: UnitClues, options: ProfileOptions): Scale {
  const texts = unitTexts(clues, options.unit);
  const isCalledIrradiance =
    !options.unit && /^(g[ih]|ghi|poa)$|irradiance|radiation|strahlung/.test(plain(clues.header));
  const irradiance = [...texts, isCalledIrradiance ? 'w/m2' : ''].map((text) => IRRADIANCE.exec(text)).find(Boolean);
  const scale = irradiance ? irradianceScale(irradiance) : outputScale(clues, options);
  const peak = scale.factor * (scale.isEnergy ? clues.largestPerHour : clues.largest);
  const isLow = peak < LEAST_PEAK[clues.dayCount < SEASON_DAYS ? 'day' : 'season'];
  if (
    /\b(dni|dhi|direct|diffuse|beam|clear ?sky|g[bdr]\([inh]\)$)/.test(wordsOf(clues.header)) &&
    !clues.header.includes(' + ')
  )
    scale.warning = `${quote(clues.header)} is not all the light that reaches a panel. A column of global irradiance would be better.`;
  if (!isLow && peak <= 2 * MOST_KW_PER_KW) return scale;

  const finding = `The values give at most ${Number(peak.toPrecision(2))} kW per kW of PV, where a clear day gives about 0.8.`;
  if (peak > 0 && options.unit === undefined) {
    const units = irradiance ? ['W/m2', 'kW/m2', 'kJ/m2', 'MJ/m2', 'J/cm2'] : ['W', 'kW', 'MW', 'kW/kW', '%'];
    askForUnit(finding, Object.fromEntries(units.map((unit) => [unit, unit])));
  }
  return { ...scale, warning: `${finding} Check their unit (--unit) and the system's size (--capacity-kw).` };
}

function outputScale(clues: UnitClues, { unit, capacityKw: givenKw }: ProfileOptions): Scale {
  const texts = unitTexts(clues, unit);
  const says = (pattern: RegExp) => texts.some((text) => pattern.test(text));
  if (says(/%|percent/)) return { factor: 0.01 };
  const power = powerUnit(texts);
  if (power && says(/(\/| per ) ?kwp?\b/)) return { factor: power.kw, isEnergy: power.isEnergy };
  if (unit && !power)
    throw new InputError(`${quote(unit)} is not a unit of PV output. Give --unit W, kW, MW, kWh, kW/kW, % or W/m2.`);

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
