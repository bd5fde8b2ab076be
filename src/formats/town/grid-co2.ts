import { averageIntensity } from '@tgwf/co2/data';
import { iso31661Alpha2ToAlpha3 } from 'iso-3166/1-a2-to-1-a3.js';

/** The licence asks for this wherever the figures are used. */
export const CO2_CREDIT =
  'Grid CO₂ is Ember’s (ember-energy.org), rounded, under CC BY-SA 4.0 (creativecommons.org/licenses/by-sa/4.0).';

/** By a country's two-letter code, or `EU`. */
export const GRID_CO2_KG_PER_MWH: Record<string, number | undefined> = Object.fromEntries(
  Object.entries({ EU: 'EU', ...iso31661Alpha2ToAlpha3 })
    .filter(([, area]) => area in averageIntensity.data)
    .map(([code, area]) => [code, Math.round(averageIntensity.data[area])]),
);
