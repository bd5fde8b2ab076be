import type { Scenario, Stop } from '../../model/case';
import { scaleAmount } from '../../model/money';
import { figure } from '../tabular/words';
import { assumption } from './assumptions';

/** In EUR. */
const MARKET_PRICE_PER_MWH = [
  51, 45, 42, 41, 43, 54, 81, 111, 119, 99, 79, 67, 59, 55, 59, 69, 87, 115, 134, 127, 105, 85, 69, 57,
];
const LOAD_FACTOR = [
  0.62, 0.58, 0.56, 0.55, 0.57, 0.63, 0.76, 0.88, 0.92, 0.91, 0.9, 0.89, 0.88, 0.86, 0.86, 0.88, 0.92, 0.98, 1, 0.97,
  0.91, 0.84, 0.75, 0.67,
];
const SKIES = [
  { name: 'Sunny', probability: 0.3, shareOfClear: 1 },
  { name: 'Mixed', probability: 0.4, shareOfClear: 0.6 },
  { name: 'Overcast', probability: 0.3, shareOfClear: 0.2 },
];
const FALLBACK_LATITUDE = 50;
const CLEAR_NOON_KW_PER_KW = 0.82;

/** Panels tilted to the noon sun at an equinox. Towards the poles, the light crosses more air. */
function clearSky(latitude: number): number[] {
  const noon = CLEAR_NOON_KW_PER_KW * Math.cos((latitude * Math.PI) / 180) ** 0.4;
  return Array.from({ length: 24 }, (_, hour) => {
    const height = Math.cos(((hour + 0.5 - 12) * Math.PI) / 12);
    return height > 0 ? noon * height ** 1.4 : 0;
  });
}

/** A made-up day on the market with a country's fees on top, in a currency of that rate. */
export function madeUpPrices({ feesPerMwh }: { feesPerMwh: number }, eurRate: number): number[] {
  return MARKET_PRICE_PER_MWH.map((price) => scaleAmount(price + feesPerMwh, eurRate));
}

export function defaultScenarios(
  stops: Stop[],
  { country, currency, eurRate }: { country: { feesPerMwh: number }; currency: string; eurRate: number },
): { scenarios: Scenario[]; assumptions: string[] } {
  const latitude = Math.round(stops.find((stop) => stop.lat !== undefined)?.lat ?? FALLBACK_LATITUDE);
  const clear = clearSky(latitude);
  const price = madeUpPrices(country, eurRate);
  const [least, most, fees] = [Math.min(...price), Math.max(...price), country.feesPerMwh * eurRate].map(figure);
  return {
    scenarios: SKIES.map(({ name, probability, shareOfClear }) => ({
      name,
      probability,
      pv: clear.map((output) => Number((output * shareOfClear).toFixed(3))),
      price: [...price],
      load: [...LOAD_FACTOR],
    })),
    assumptions: [
      assumption(
        'Prices',
        `a made-up day, from ${least} ${currency}/MWh at night to ${most} in the evening, of which ${fees} are grid fees and tax.`,
      ),
      assumption('Sun', `a sunny, a mixed and an overcast day at an equinox, at latitude ${latitude}°.`),
      assumption('Demand', 'other demand on the feeder follows a made-up weekday that peaks at 18:00.'),
    ],
  };
}
