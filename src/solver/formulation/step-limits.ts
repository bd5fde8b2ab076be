import type { SiteLinks } from './site-power';
import { termsOf, valueOfTerms, type LpBuilder, type Row, type Term } from '../lp/builder';
import { range } from '../numbers';
import type { Problem } from '../problem/problem';
import { dayOf, periodOfStep } from '../problem/time-partition';
import type { VoltageRow } from '../problem/voltage-limits';

/** A period's conditions in one scenario. */
interface Weather {
  loadFactor: number;
  sunShare: number;
}

const MAX_WEATHERS = 3;
const MAX_LIMITS_PER_PERIOD = 8;

/** The conditions that no other scenario makes worse in both demand and sun. */
function worstWeathers(problem: Problem): Weather[][] {
  const days = problem.busCase.scenarios.map((_, scenario) => dayOf(problem, [scenario]));
  return range(problem.periodCount).map((period) =>
    days
      .map((day) => ({ loadFactor: day.loadFactor[period], sunShare: day.sunShare[period] }))
      .sort((a, b) => b.loadFactor - a.loadFactor || a.sunShare - b.sunShare)
      .filter((weather, at, all) => all.slice(0, at).every(({ sunShare }) => sunShare > weather.sunShare))
      .slice(0, MAX_WEATHERS),
  );
}

/**
 * What a mean hides from the subproblems: in every single step, the voltage must hold with all PV and storage giving
 * their most. A period's rows join the master when one of its steps breaks that.
 */
export class PeakVoltages {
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
    this.excessKw = lp.column(() => 'peakExcessKw', { cost: problem.penaltyPerKwh });
  }

  broken(values: Float64Array): Row[] {
    const { voltageLimits } = this.problem;
    const allowedKw = { low: values[this.excessKw], high: Infinity };
    return this.steps.flatMap((steps, period) => {
      if (!this.spareReliefKw[period].length) return [];
      const loadsKw = steps
        .map((step) => this.loadTerms.map((site) => valueOfTerms(values, site[step])))
        .filter((loadKw) => loadKw.some((kw) => kw >= 1e-6));
      for (const weather of this.weathers[period]) {
        const reliefKw = this.links.map((_, site) => valueOfTerms(values, this.relief(site, weather)));
        for (const loadKw of loadsKw) {
          const drawKw = loadKw.map((kw, site) => kw - reliefKw[site]);
          const [breach] = voltageLimits.breaches(weather.loadFactor, drawKw, allowedKw);
          if (breach)
            return this.rows(
              period,
              weather,
              voltageLimits.tangentAtLimit(weather.loadFactor, drawKw, breach, allowedKw.low),
            );
        }
      }
      return [];
    });
  }

  private relief(site: number, { sunShare }: Weather): Term[] {
    const { pvKw, storageKwh } = this.links[site];
    return [...termsOf([pvKw], sunShare), ...termsOf([storageKwh], this.problem.busCase.storage.cRate)];
  }

  private rows(period: number, weather: Weather, { weights, limitKw }: VoltageRow): Row[] {
    const [reliefKw] = this.spareReliefKw[period].splice(0, 1);
    const weighted = (termsAt: (site: number) => readonly Term[]) =>
      weights.flatMap((weight, site) => termsAt(site).map(([column, share]): Term => [column, share * weight]));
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
