import type { Scenario } from '../model/case';
import { factorOf, seededNormal } from './random';

/** Standard deviations, each as a share of the given day's level. */
export interface Spread {
  sun: number;
  price: number;
  demand: number;
}

export const DEFAULT_SPREAD: Spread = { sun: 0.25, price: 0.2, demand: 0.04 };

export interface DrawOptions {
  count: number;
  seed: number;
  spread?: Spread;
}

/** The part of the variance that lasts all day: an overcast day, a dear day, a cold day. */
const DAY_LONG_SHARE = 0.6;
/** Of the rest, from one hour to the next. */
const HOURLY_CORRELATION = 0.7;
const DIGITS = 4;

/** Standard normal values, one a period, that move together through the day. */
function dayOfNoise(normal: () => number, periods: number): number[] {
  const correlation = HOURLY_CORRELATION ** (24 / periods);
  const dayLong = normal();
  let passing = normal();
  return Array.from({ length: periods }, () => {
    passing = correlation * passing + Math.sqrt(1 - correlation ** 2) * normal();
    return Math.sqrt(DAY_LONG_SHARE) * dayLong + Math.sqrt(1 - DAY_LONG_SHARE) * passing;
  });
}

/**
 * Equally likely days around a given one, which is their mean but for a cap on the sun at the panels' full power.
 * A seed always gives the same days, and a larger count only adds to them.
 */
export function drawScenarios(around: Scenario, { count, seed, spread = DEFAULT_SPREAD }: DrawOptions): Scenario[] {
  const normal = seededNormal(seed);
  const fullSun = Math.max(1, ...around.pv);
  // Prices may be near zero or negative, so their noise is added, in proportion to the day's level.
  const priceLevel = around.price.reduce((sum, price) => sum + Math.abs(price), 0) / around.price.length;
  const vary = (profile: number[], change: (value: number, noise: number) => number) =>
    dayOfNoise(normal, profile.length).map((noise, period) => Number(change(profile[period], noise).toFixed(DIGITS)));

  return Array.from({ length: count }, (_, index) => ({
    name: `Draw ${index + 1}`,
    probability: 1 / count,
    pv: vary(around.pv, (sun, noise) => Math.min(fullSun, sun * factorOf(noise, spread.sun))),
    price: vary(around.price, (price, noise) => price + priceLevel * spread.price * noise),
    load: vary(around.load, (load, noise) => load * factorOf(noise, spread.demand)),
  }));
}
