import { InputError, quote } from '../../../model/input-error';
import { optionName } from '../../../model/wording';
import { ask } from '../import-result';
import { folded } from '../../tabular/headers';
import { figure } from '../../tabular/words';
import type { FeederTables } from './find-tables';
import type { ReadingContext } from './table-reader';

const POWER_IN_TITLE = /\b(?:load|demand|power|p and q)[^.;\n]{0,40}?\bin ([km]w)\b/;
const PU_IN_TITLE = /\b(impedance|resistance|r and x)[^.,;\n]{0,40}\bin (p\.?u\b|per.unit)/;
const PER_PHASE_IN_TITLE = /\b(load|demand|power)[^.,;\n]{0,30}per phase/;
/** Nobody builds a feeder of over 1 kV for less. */
const LEAST_LIKELY_KW = 20;

/** By the user's word, else by the file's layout, else by a title such as "Loads in MW, impedances in pu". */
export function usualUnits(given: string | undefined, { layout, text }: FeederTables): ReadingContext['usualUnits'] {
  const [words, titles] = [given?.toLowerCase().split(/[ ,]+/) ?? [], folded(text)];
  const [power, impedance] = [/^[km]?w$/, /^(pu|ohms?)$/].map((unit) => words.find((word) => unit.test(word)));
  if (given !== undefined && !power && !impedance)
    throw new InputError(
      `${quote(given)} is no unit of a feeder. Give ${optionName('--unit')} kW or MW, ohm or pu, or both, as in "MW,pu".`,
    );
  const phases = PER_PHASE_IN_TITLE.test(titles) ? ' per phase' : '';
  return {
    power: (power ?? layout?.powerUnit?.toLowerCase() ?? POWER_IN_TITLE.exec(titles)?.[1] ?? '') + phases,
    impedance: impedance ?? (PU_IN_TITLE.test(titles) ? 'pu' : ''),
  };
}

/** Demand with no unit is taken as kW. Asks where that leaves next to none. */
export function checkDemandUnit(nodes: { kw: number }[], baseKv: number, hasImpedanceUnit: boolean): void {
  const kw = nodes.reduce((sum, node) => sum + Math.abs(node.kw), 0);
  if (kw === 0 || kw >= LEAST_LIKELY_KW || baseKv <= 1) return;
  return ask(
    'unit',
    `The demand has no unit, and adds up to only ${figure(kw)}. Which units are the tables in?`,
    hasImpedanceUnit
      ? ['MW', 'kW']
      : { 'MW,ohm': 'MW and ohms', 'MW,pu': 'MW and pu, as in MATPOWER', 'kW,ohm': 'kW and ohms' },
  );
}
