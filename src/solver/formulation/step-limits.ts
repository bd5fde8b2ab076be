import { scaled, termsOf, valueOfTerms, type LpBuilder, type Row, type Term } from '../lp/builder';
import { range } from '../numbers';
import type { GridRow } from '../problem/grid-limit';
import type { SiteLinks } from '../problem/point';
import type { Problem } from '../problem/problem';
import { largestBySite } from '../problem/sizes';
import { periodOfStep } from '../problem/time-partition';

/** A period's conditions in one scenario. */
interface Weather {
  loadFactor: number;
  sunShare: number;
}

const MAX_WEATHERS = 3;
const MAX_LIMITS_PER_PERIOD = 8;

/** By period: the conditions that no other scenario makes worse in both demand and sun. */
function worstWeathers({ days, periodCount }: Problem): Weather[][] {
  return range(periodCount).map((period) =>
    days
      .map((day) => ({ loadFactor: day.loadFactor[period], sunShare: day.sunShare[period] }))
      .sort((a, b) => b.loadFactor - a.loadFactor || a.sunShare - b.sunShare)
      .filter((weather, at, all) => all.slice(0, at).every(({ sunShare }) => sunShare > weather.sunShare))
      .slice(0, MAX_WEATHERS),
  );
}

/**
 * What a mean hides from the subproblems: in every single step, the grid's limits must hold with all PV and storage
 * giving their most. A period's rows join the master when one of its steps violates that.
 */
export class StepLimits {
  private readonly weathers: Weather[][];
  /** By period: one step for each different pattern of charging. */
  private readonly steps: number[][];
  /** By period: columns not yet in use. Each stands for a sum that many rows share, which keeps those rows short. */
  private readonly spareReliefKw: number[][];
  private readonly excessKw: number;

  /** `loadTerms` gives each site's load in kW, by step. */
  constructor(
    lp: LpBuilder,
    private readonly problem: Problem,
    private readonly links: readonly SiteLinks[],
    private readonly loadTerms: readonly (readonly Term[])[][],
  ) {
    this.weathers = worstWeathers(problem);
    this.spareReliefKw = this.weathers.map(() => range(MAX_LIMITS_PER_PERIOD).map(() => lp.column(() => 'reliefKw')));
    this.steps = this.weathers.map(() => []);
    for (const step of range(problem.stepCount)) {
      const isIdle = loadTerms.every((site) => !site[step].length);
      const isNew = loadTerms.some((site) => site[step] !== site[step - 1]);
      if (!isIdle && isNew) this.steps[periodOfStep(problem, step)].push(step);
    }
    this.excessKw = lp.column(() => 'stepExcessKw', { cost: problem.penaltyPerKwh });
  }

  violatedRows(values: Float64Array): Row[] {
    const allowedKw = { low: values[this.excessKw], high: Infinity };
    return this.steps.flatMap((steps, period) => {
      if (!this.spareReliefKw[period].length) return [];
      const loadsKw = steps
        .map((step) => this.loadTerms.map((site) => valueOfTerms(values, site[step])))
        .filter((loadKw) => loadKw.some((kw) => kw >= 1e-6));
      const { gridLimits } = this.problem;
      for (const weather of loadsKw.length ? this.weathers[period] : []) {
        const reliefKw = this.links.map((_, site) => valueOfTerms(values, this.relief(site, weather)));
        const drawOf = (loadKw: number[]) => loadKw.map((kw, site) => kw - reliefKw[site]);
        // If the grid carries every site's highest load at once, it carries each step's.
        if (!gridLimits.violations(weather.loadFactor, drawOf(largestBySite(loadsKw)), allowedKw).length) continue;
        for (const loadKw of loadsKw) {
          const [limit] = gridLimits.violatedRows(weather.loadFactor, drawOf(loadKw), allowedKw);
          if (limit) return this.rows(period, weather, limit);
        }
      }
      return [];
    });
  }

  private relief(site: number, { sunShare }: Weather): Term[] {
    const { pvKw, storageKwh } = this.links[site];
    return [...termsOf([pvKw], sunShare), ...termsOf([storageKwh], this.problem.storage.cRate)];
  }

  private rows(period: number, weather: Weather, { weights, limitKw }: GridRow): Row[] {
    const [reliefKw] = this.spareReliefKw[period].splice(0, 1);
    const weighted = (termsAt: (site: number) => readonly Term[]) =>
      weights.flatMap((weight, site) => scaled(termsAt(site), weight));
    const relief = weighted((site) => this.relief(site, weather));
    return [
      { terms: [...relief, [this.excessKw, 1], [reliefKw, -1]], lower: 0, upper: Infinity },
      ...this.steps[period].map((step): Row => ({
        terms: [...weighted((site) => this.loadTerms[site][step]), [reliefKw, -1]],
        lower: -Infinity,
        upper: limitKw,
      })),
    ];
  }
}
