import type { Case } from '../../model/case';
import { EUR_RATES, eurRateOf, scaleMoney } from '../../model/money';
import { GRID_CO2_KG_PER_MWH } from './grid-co2';
import { madeUpPrices } from './scenarios';

/** In EUR. */
export interface Tariff {
  peakPerKwMonth: number;
  meterMinutes: number;
  /** Grid fees and tax, on top of the market's price. */
  feesPerMwh: number;
}

export interface Country extends Tariff {
  /** ISO 3166, or EU. */
  code: string;
  name: string;
  gridCo2KgPerMwh: number;
  /** What it has figures of its own for. The rest are the EU's. */
  own: ('tariff' | 'peak charge' | 'grid CO₂')[];
}

/** With these fees, the made-up day has the mean of `FIGURES.powerPerMwh`. */
const EU: Tariff = { peakPerKwMonth: 5, meterMinutes: 60, feesPerMwh: 93 };

const OWN_TARIFFS = new Map<string, Partial<Tariff>>([
  ['EU', EU],
  ['DE', { peakPerKwMonth: 4.6, meterMinutes: 15, feesPerMwh: 81 }],
  ['SE', { peakPerKwMonth: 4.3, feesPerMwh: 41 }],
  ['US', { peakPerKwMonth: 13, meterMinutes: 15 }],
]);

const NAMES = new Intl.DisplayNames('en', { type: 'region' });

export function countryOf(code: string): Country {
  const figures = OWN_TARIFFS.get(code) ?? {};
  const co2 = GRID_CO2_KG_PER_MWH[code];
  const own: Country['own'] = [];
  if (figures.peakPerKwMonth) own.push(figures.feesPerMwh ? 'tariff' : 'peak charge');
  if (co2 !== undefined) own.push('grid CO₂');
  return {
    code,
    name: NAMES.of(code) ?? code,
    ...EU,
    ...figures,
    gridCo2KgPerMwh: co2 ?? GRID_CO2_KG_PER_MWH.EU ?? 0,
    own,
  };
}

/** Every country that has figures of its own, after the EU. */
export const COUNTRY_PRESETS: Country[] = [...new Set(['EU', ...Object.keys(GRID_CO2_KG_PER_MWH)])].map(countryOf);

/** A currency's code starts with its country's. EUR where that has no known rate. */
export const currencyOf = (code: string): string =>
  [...EUR_RATES.keys()].find((each) => each.startsWith(code)) ?? 'EUR';

/** To four digits, since prices are rounded each time that they are converted. */
const areAlike = (prices: number[], others: number[]) =>
  prices.length === others.length && prices.every((price, hour) => Math.abs(price / others[hour] - 1) < 1e-3);

/** The case with a country's peak charge and grid CO₂. Made-up power prices get its fees too, and any others stay. */
export function withCountry(busCase: Case, country: Country): Case {
  const { peakPerKwMonth, meterMinutes, gridCo2KgPerMwh } = country;
  const rate = eurRateOf(busCase);
  const isMadeUp = (price: number[]) =>
    [...OWN_TARIFFS.keys()].some((code) => areAlike(price, madeUpPrices(countryOf(code), rate)));
  return {
    ...busCase,
    ...(busCase.scenarios.every(({ price }) => isMadeUp(price)) &&
      scaleMoney({ feesPerMwh: country.feesPerMwh }, rate)),
    ...scaleMoney({ peakPerKwMonth, meterMinutes, gridCo2KgPerMwh }, rate),
    scenarios: busCase.scenarios.map((day) =>
      isMadeUp(day.price) ? { ...day, price: madeUpPrices(country, rate) } : day,
    ),
  };
}

/** Whose figures a country gets. */
export function whoseFigures({ code, name, own }: Country): string {
  if (code === 'EU') return "The tariff and the grid CO₂ are the EU's.";
  if (!own.length) return `Busbar has no figures for ${name}, so the tariff and the grid CO₂ are the EU's.`;
  if (own.includes('tariff')) return `The tariff and the grid CO₂ are those of ${name}.`;
  return `For ${name}, Busbar has the ${own.join(' and the ')}. The ${own.length > 1 ? 'fees are' : 'tariff is'} the EU's.`;
}
