import timeZoneAt from '@photostructure/tz-lookup';
import { getAllCountries, getCountryForTimezone } from 'countries-and-timezones';
import type { Stop } from '../../model/case';
import { InputError, quote, quoteSome } from '../../model/input-error';
import { EUR_RATES } from '../../model/money';
import { either } from '../../model/wording';
import { ask } from '../tabular/question';
import { BUS_PRESETS, busPresetsIn, type BusPreset } from './bus-presets';
import { countryOf, currencyOf, type Country } from './countries';
import { isLocated } from './ways';

/** What a user may say of a town. Each has a default. */
export interface SettingOptions {
  /** A stop's id or name, "LAT,LON", or "assumed". */
  depot?: string;
  /** A code or an English name, or "local" for the one that the stops lie in. Naming it sets the currency too. */
  country?: string;
  currency?: string;
  /** How much of the currency one euro is. */
  rate?: number;
  /** The id of a bus preset. */
  bus?: string;
}

export interface Setting {
  country: Country;
  currency: string;
  eurRate: number;
  bus: BusPreset;
}

export const LOCAL_COUNTRY = 'local';
const OTHER_NAMES = new Map(Object.entries({ UK: 'GB', USA: 'US' }));

export const countryCodes = (): string[] => ['EU', ...Object.keys(getAllCountries())];

/** By the time zone at the first stop with a position, since a feed's own time zone may be a neighbour's. */
function countryAt(stops: Stop[]): string {
  const stop = stops.find(isLocated);
  return (stop && getCountryForTimezone(timeZoneAt(stop.lat, stop.lon))?.id) || 'EU';
}

function countryNamed(text: string): string {
  const wanted = text.trim().toUpperCase();
  const code =
    OTHER_NAMES.get(wanted) ??
    countryCodes().find((each) => each === wanted || countryOf(each).name.toUpperCase() === wanted);
  if (code) return code;
  throw new InputError(
    `${quote(text)} is not a country. Give its two-letter code, such as SE, or EU.`,
    either('--country', 'Country'),
  );
}

function rateOf(currency: string, rate: number | undefined): number {
  if (rate === undefined) {
    const known = EUR_RATES.get(currency);
    if (known) return known;
    return ask('rate', `How many ${currency} is one euro?`);
  }
  if (!(rate > 0 && rate < Infinity))
    throw new InputError('The rate must be a number above 0.', either('--rate', 'Rate'));
  if (currency === 'EUR' && rate !== 1)
    throw new InputError(
      'The case is in EUR, so there is nothing to convert. Name a currency too.',
      either('--rate', 'Rate'),
    );
  return rate;
}

/** Throws an InputError for an answer that means nothing. */
export function settingOf(options: SettingOptions, stops: Stop[]): Setting {
  const { country = LOCAL_COUNTRY, bus: busId = BUS_PRESETS[0].id } = options;
  const code = country === LOCAL_COUNTRY ? countryAt(stops) : countryNamed(country);
  const currency = options.currency?.trim().toUpperCase() ?? (options.country ? currencyOf(code) : 'EUR');
  if (!/^[A-Z]{3}$/.test(currency))
    throw new InputError(
      `${quote(currency)} is not a currency. Give its three letters, such as SEK.`,
      either('--currency', 'Currency'),
    );
  const bus = busPresetsIn(code).find(({ id }) => id === busId);
  if (!bus)
    throw new InputError(
      `There is no bus ${quote(busId)}. Use ${quoteSome(BUS_PRESETS.map(({ id }) => id))}.`,
      either('--bus', 'Bus'),
    );
  return { country: countryOf(code), currency, eurRate: rateOf(currency, options.rate), bus };
}
