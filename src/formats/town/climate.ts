// A rough climate from a town's position alone.
import { DEFAULT_CELSIUS } from '../../model/bus-types';
import type { Case, Stop } from '../../model/case';
import { YEAR_DAYS } from '../../model/days';
import { DATES, datesIn, monthOf } from './seasons';
import { isLocated } from './ways';

/** By longitude, the °C that a northern winter loses for each degree north: least where the west wind is off a sea. */
// prettier-ignore
const WINTER_SLOPES = [
  [-180, 0.8], [-122, 0.66], [-110, 1.05], [-95, 1.2], [-70, 1.15], [-50, 0.9], [-10, 0.55], [0, 0.6], [15, 0.68],
  [30, 0.8], [60, 1], [90, 1.15], [125, 1.3], [140, 1.05], [181, 0.8],
];
const SOUTHERN_SLOPE = 0.7;
const TROPICS = { winterCelsius: 26, winterLatitude: 15, summerCelsius: 28, summerLatitude: 22 };
const SUMMER_SLOPE = 0.27;
/** The coldest day lies this share of the year's swing below midwinter. */
const COLD_SNAP = 0.45;
const MIDWINTER = { north: 19, south: 200 };
/** Central Europe, as for the sun. */
const NOWHERE = { lat: 50, lon: 10 };

function winterSlope(lon: number): number {
  const next = WINTER_SLOPES.findIndex(([east]) => east > lon);
  const [[west, from], [east, to]] = WINTER_SLOPES.slice(next - 1);
  return from + ((to - from) * (lon - west)) / (east - west);
}

/** Each date's mean temperature: a smooth year, but for its coldest day. */
function climateAt(stops: Stop[]): number[] {
  const { lat, lon } = stops.find(isLocated) ?? NOWHERE;
  const beyond = (latitude: number) => Math.max(0, Math.abs(lat) - latitude);
  const winter = TROPICS.winterCelsius - (lat < 0 ? SOUTHERN_SLOPE : winterSlope(lon)) * beyond(TROPICS.winterLatitude);
  const swing = TROPICS.summerCelsius - SUMMER_SLOPE * beyond(TROPICS.summerLatitude) - winter;
  const coldest = MIDWINTER[lat < 0 ? 'south' : 'north'];
  return DATES.map((date) =>
    date === coldest
      ? winter - COLD_SNAP * swing
      : winter + swing * Math.sin((Math.PI * (date - coldest)) / YEAR_DAYS) ** 2,
  );
}

/** From the case's weather file, if it had one. */
export const celsiusOf = ({ sourceYear, stops }: Pick<Case, 'sourceYear' | 'stops'>): number[] =>
  sourceYear?.celsius?.length === YEAR_DAYS ? sourceYear.celsius : climateAt(stops);

/** The mean of some dates, to the degree. */
export function meanCelsius(celsius: number[], dates = DATES): number {
  return Math.round(dates.reduce((sum, date) => sum + celsius[date], 0) / dates.length) + 0;
}

export const seasonCelsius = (celsius: number[], date: number): number =>
  meanCelsius(celsius, datesIn([monthOf(date)]));

export const yearlyCelsiusAt = (stops: Stop[]): number =>
  stops.some(isLocated) ? meanCelsius(climateAt(stops)) : DEFAULT_CELSIUS;
