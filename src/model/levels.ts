import type { Case } from './case';
import { withFields } from './paths';
import { isSameData } from './same-case';

/**
 * What-ifs that rewrite many fields at once. They are kept beside the case that they apply to, since a profile
 * scaled to nothing could not be scaled back.
 */
export interface Levels {
  /** Factors, 1 for no change. */
  powerPrice: number;
  sun: number;
  demand: number;
  chargerPrice: number;
  /** Added to every price, after the factor. */
  gridFeePerMwh: number;
}

export const NEUTRAL_LEVELS: Levels = { powerPrice: 1, sun: 1, demand: 1, chargerPrice: 1, gridFeePerMwh: 0 };

function rescale(value: number, factor: number, added = 0): number {
  return factor === 1 && added === 0 ? value : Number((value * factor + added).toPrecision(12));
}

/** The case as the planner sees it. A part that no level touches keeps its identity. */
export function applyLevels(base: Case, { powerPrice, sun, demand, chargerPrice, gridFeePerMwh }: Levels): Case {
  let busCase = base;
  if (powerPrice !== 1 || sun !== 1 || demand !== 1 || gridFeePerMwh !== 0) {
    const scenarios = base.scenarios.map((scenario) => ({
      ...scenario,
      pv: scenario.pv.map((value) => rescale(value, sun)),
      price: scenario.price.map((value) => rescale(value, powerPrice, gridFeePerMwh)),
      load: scenario.load.map((value) => rescale(value, demand)),
    }));
    const feesPerMwh = base.feesPerMwh && rescale(base.feesPerMwh, powerPrice, gridFeePerMwh);
    busCase = withFields(busCase, { scenarios, feesPerMwh });
  }
  if (chargerPrice !== 1) {
    const chargerTypes = base.chargerTypes.map((type) => ({ ...type, price: rescale(type.price, chargerPrice) }));
    busCase = { ...busCase, chargerTypes };
  }
  return busCase;
}

export interface LevelledCase {
  base: Case;
  levels: Levels;
  /** `applyLevels(base, levels)`. */
  busCase: Case;
}

/** For an import of prices, which keeps a typed Grid fee on top even where the case records no fees of its own. */
export const withTypedFee = ({ busCase, levels }: LevelledCase): Case =>
  busCase.feesPerMwh || !levels.gridFeePerMwh ? busCase : { ...busCase, feesPerMwh: levels.gridFeePerMwh };

/** Takes in an edit of the levelled case. Where it rewrote what a level scales, the result becomes the new 100%. */
export function absorbEdit({ base, levels, busCase }: LevelledCase, edited: Case): LevelledCase {
  const isKept = (part: 'scenarios' | 'chargerTypes') => isSameData(edited[part], busCase[part]);
  const [keepsScenarios, keepsChargers] = [isKept('scenarios'), isKept('chargerTypes')];
  return {
    base: withFields(edited, {
      feesPerMwh: (keepsScenarios && edited.feesPerMwh === busCase.feesPerMwh ? base : edited).feesPerMwh,
      scenarios: (keepsScenarios ? base : edited).scenarios,
      chargerTypes: (keepsChargers ? base : edited).chargerTypes,
    }),
    levels: { ...(keepsScenarios ? levels : NEUTRAL_LEVELS), chargerPrice: keepsChargers ? levels.chargerPrice : 1 },
    busCase: edited,
  };
}
