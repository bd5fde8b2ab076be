// Rewrites src/formats/town/grid-co2.ts. First run: npm install --no-save @tgwf/co2 i18n-iso-countries
import { writeFileSync } from 'node:fs';
import { averageIntensity } from '@tgwf/co2';
import countries from 'i18n-iso-countries';

const entries = Object.entries(averageIntensity.data).flatMap(([area, kg]) => {
  const code = area === 'EU' ? area : countries.alpha3ToAlpha2(area);
  return code ? `${code}: ${Math.round(kg)},` : [];
});
const rows = entries
  .sort()
  .join(' ')
  .match(/.{1,115},/g);

writeFileSync(
  'src/formats/town/grid-co2.ts',
  `/*!
 * Yearly carbon intensity of electricity by Ember (https://ember-energy.org), as republished in @tgwf/co2.
 * This file is licensed under CC BY-SA 4.0 (https://creativecommons.org/licenses/by-sa/4.0/), and comes with no warranty.
 * Changed by scripts/grid-co2.js: countries and the EU only, by two-letter code, rounded to whole kg.
 */
// prettier-ignore
export const GRID_CO2_KG_PER_MWH: Record<string, number | undefined> = {
${rows.map((row) => `  ${row.trim()}`).join('\n')}
};
`,
);
