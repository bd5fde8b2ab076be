import { sum } from 'd3-array';
import type { Day, Scenario, Stop } from '../../model/case';
import { scaleAmount } from '../../model/money';
import { figure } from '../tabular/words';
import { assumption } from './assumptions';
import { coldestOf, MANY_DAYS } from './day-types';
import { datesIn } from './seasons';
import { EQUINOX, sunHeight } from './sun';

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
type Sky = (typeof SKIES)[number];
const SEASON_SKIES = [
  { name: 'Sunny', probability: 0.5, shareOfClear: 0.9 },
  { name: 'Cloudy', probability: 0.5, shareOfClear: 0.3 },
];
const FALLBACK_LATITUDE = 50;
const CLEAR_NOON_KW_PER_KW = 0.82;

/** The mean of some dates, on panels tilted to the noon sun at an equinox. A low sun's light crosses more air. */
function clearSky(latitude: number, dates: number[]): number[] {
  const output = (date: number, hour: number) =>
    CLEAR_NOON_KW_PER_KW * sunHeight(latitude, date, hour) ** 0.4 * sunHeight(0, date, hour);
  return Array.from({ length: 24 }, (_, hour) => sum(dates, (date) => output(date, hour + 0.5)) / dates.length);
}

/** Each scenario slows the planner, so a rare day type has one. The mean sky is the same for all but the coldest. */
function skiesOf(day: Day, isColdest: boolean): Sky[] {
  const [, mixed, overcast] = SKIES;
  if (day.daysAYear < MANY_DAYS) return [{ ...(isColdest ? overcast : mixed), name: day.id, probability: 1 }];
  return SEASON_SKIES.map((sky) => ({ ...sky, name: `${sky.name} (${day.id})` }));
}

/** A made-up day on the market with a country's fees on top, in a currency of that rate. */
export function madeUpPrices({ feesPerMwh }: { feesPerMwh: number }, eurRate: number): number[] {
  return MARKET_PRICE_PER_MWH.map((price) => scaleAmount(price + feesPerMwh, eurRate));
}

/** With `days`, each day type gets scenarios of its own, under the sun of its months. */
export function defaultScenarios(
  stops: Stop[],
  { country, currency, eurRate }: { country: { feesPerMwh: number }; currency: string; eurRate: number },
  days?: Day[],
): { scenarios: Scenario[]; days?: Day[]; assumptions: string[] } {
  const latitude = Math.round(stops.find((stop) => stop.lat !== undefined)?.lat ?? FALLBACK_LATITUDE);
  const price = madeUpPrices(country, eurRate);
  const scenariosUnder = (skies: Sky[], dates: number[], share = 1) => {
    const clear = clearSky(latitude, dates);
    return skies.map(({ name, probability, shareOfClear }) => ({
      name,
      probability: share * probability,
      pv: clear.map((output) => Number((output * shareOfClear).toFixed(3))),
      price: [...price],
      load: [...LOAD_FACTOR],
    }));
  };
  const serviceDays = sum(days ?? [], ({ daysAYear }) => daysAYear);
  const own = days?.map((day) =>
    scenariosUnder(skiesOf(day, day === coldestOf(days)), datesIn(day.months), day.daysAYear / serviceDays),
  );
  const [least, most, fees] = [Math.min(...price), Math.max(...price), country.feesPerMwh * eurRate].map(figure);
  const skies = days ? 'made-up skies for each season' : 'a sunny, a mixed and an overcast day at an equinox';
  return {
    scenarios: own?.flat() ?? scenariosUnder(SKIES, [EQUINOX]),
    days: days?.map((day, at) => ({ ...day, scenarios: own?.[at].map(({ name }) => name) })),
    assumptions: [
      assumption(
        'Prices',
        `a made-up day, from ${least} ${currency}/MWh at night to ${most} in the evening, of which ${fees} are grid fees and tax.`,
      ),
      assumption('Sun', `${skies}, at latitude ${latitude}°.`),
      assumption('Demand', 'other demand on the feeder follows a made-up weekday that peaks at 18:00.'),
    ],
  };
}
