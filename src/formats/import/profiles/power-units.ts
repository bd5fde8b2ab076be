import { InputError, quote } from '../../../model/input-error';
import { optionName } from '../../../model/wording';
import { ask } from '../import-result';
import { folded, plain, withoutUnit, wordsOf } from '../../tabular/headers';
import { figure } from '../../tabular/words';
import type { ProfileOptions } from './kinds';
import { askForUnit, unitTexts, type Scale, type UnitClues } from './units';

/** Even a dark day reaches the first, and a season anywhere the second. In kW per kW. */
const LEAST_PEAK = { day: 0.005, season: 0.08 };
const SEASON_DAYS = 90;
/** NASA POWER writes MJ/hr for MJ/m² in an hour. */
const IRRADIANCE = /(?<![a-z])([km]?)(w-?hr?|w|j) ?[/ ] ?(?:(c?)m\^?-?2|(?<=j\/)hr)/;
const MOST_KW_PER_KW = 1.25;
const LARGEST_LOAD_FACTOR = 3;
export const PERFORMANCE_RATIO = 0.85;
const KW_PER_UNIT: Record<string, number> = { '': 0.001, k: 1, m: 1000, g: 1e6 };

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
  return { factor: PERFORMANCE_RATIO * kw, isEnergy: quantity !== 'w', assumed, isIrradiance: true };
}

/** To kW per kW. Output that no panel could give, or that is next to nothing, has the wrong unit or size. */
export function pvScale(clues: UnitClues, options: ProfileOptions): Scale {
  const texts = unitTexts(clues, options.unit);
  const isCalledIrradiance =
    !options.unit && /^(g[ih]|ghi|poa|allskysfcswdwn)$|irradiance|radiation|strahlung/.test(plain(clues.header));
  const irradiance = [...texts, isCalledIrradiance ? 'w/m2' : ''].map((text) => IRRADIANCE.exec(text)).find(Boolean);
  const scale = irradiance ? irradianceScale(irradiance) : outputScale(clues, options);
  const peak = scale.factor * (scale.isEnergy ? clues.largestPerHour : clues.largest);
  const isLow = peak < LEAST_PEAK[clues.dayCount < SEASON_DAYS ? 'day' : 'season'];
  if (
    /\b(dni|dhi|direct|diffuse|beam|clear ?sky|g[bdr]\([inh]\)$)/.test(wordsOf(clues.header)) &&
    !clues.header.includes(' + ')
  )
    scale.doubt = `${quote(clues.header)} is not all the light that reaches a panel, as global irradiance is.`;
  if (!isLow && peak <= 2 * MOST_KW_PER_KW) return scale;

  const finding = `The values give at most ${Number(peak.toPrecision(2))} kW per kW of PV, where a clear day gives about 0.8.`;
  if (peak > 0 && options.unit === undefined) {
    const units = irradiance ? ['W/m2', 'kW/m2', 'kJ/m2', 'MJ/m2', 'J/cm2'] : ['W', 'kW', 'MW', 'kW/kW', '%'];
    askForUnit(finding, units);
  }
  return { ...scale, doubt: `${finding} Their unit or the system's size may be wrong.` };
}

function outputScale(clues: UnitClues, { unit, capacityKw: givenKw }: ProfileOptions): Scale {
  const texts = unitTexts(clues, unit);
  const says = (pattern: RegExp) => texts.some((text) => pattern.test(text));
  if (says(/%|percent/)) return { factor: 0.01 };
  const power = powerUnit(texts);
  if (power && says(/(\/| per ) ?kwp?\b/)) return { factor: power.kw, isEnergy: power.isEnergy };
  if (unit && !power)
    throw new InputError(
      `${quote(unit)} is not a unit of PV output. Give ${optionName('--unit')} W, kW, MW, kWh, kW/kW, % or W/m2.`,
    );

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
  return ask(
    'capacityKw',
    `${quote(withoutUnit(clues.header))} reaches ${figure(peak)}${size}. How many kW of PV is it for?`,
  );
}

/** To a factor on the feeder's demand. */
export function loadScale(clues: UnitClues, { unit }: ProfileOptions): Scale {
  const texts = unitTexts(clues, unit);
  const power = powerUnit(texts);
  if (texts.some((text) => /%|percent/.test(text))) return { factor: 0.01 };
  if (clues.largest === 0 || (!power && clues.largest <= LARGEST_LOAD_FACTOR)) return { factor: 1 };
  const peak = power?.isEnergy ? clues.largestPerHour : clues.largest;
  const assumed = `the file's peak, ${Number(peak.toPrecision(6))}, stands for the feeder's full demand.`;
  return { factor: 1 / peak, isEnergy: power?.isEnergy, assumed };
}
