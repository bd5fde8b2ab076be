import { addDispatch } from '../formulation/dispatch';
import type { SiteLinks } from '../formulation/site-power';
import { termsOf, type LpBuilder, type Row, type Term } from '../lp/builder';
import { range, sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import { dayOf, priceGroups } from '../problem/time-partition';
import type { Cut } from '../types';
import { cutOffset, pointColumns, type CutPool } from '../problem/cuts';

/** Past this many scenarios, several share one θ, or each iteration would add more rows than it is worth. */
const MAX_BUNDLES = 6;
/** With more sets of prices than this, their mean days would be most of the problem again. */
const MAX_PRICE_GROUPS = 3;

/** A scenario that never happens must still hold its voltages, so its penalties have to count for something. */
export const weightOf = ({ busCase }: Problem, scenario: number): number =>
  Math.max(busCase.scenarios[scenario].probability, 1e-5);

export const holdsMeanDays = (problem: Problem): boolean => priceGroups(problem).length <= MAX_PRICE_GROUPS;

/** Scenarios that share their θ columns, which hold their mean bill. */
interface Bundle {
  scenarios: number[];
  weight: number;
  bySite: number[];
  penalties: number;
}

export interface BrokenCuts {
  rows: Row[];
  cuts: Cut[];
}

/** The master's guess at the bills, θ, split by site so that each site's cuts can be combined with any other's. */
export class Bills {
  private readonly bundles: Bundle[];
  private readonly point: number[];

  constructor(
    lp: LpBuilder,
    private readonly problem: Problem,
    private readonly pool: CutPool,
    links: readonly SiteLinks[],
    withMeanDays = true,
  ) {
    this.point = pointColumns(links);
    const groups = priceGroups(problem);
    const isFew = holdsMeanDays(problem);
    this.bundles = (isFew ? groups : [groups.flat()]).flatMap((group, _, all) => {
      const count = Math.min(group.length, Math.floor(MAX_BUNDLES / all.length));
      const bundles = range(count).map((part) =>
        this.addBundle(
          lp,
          group.filter((_, at) => at % count === part),
        ),
      );
      if (isFew && withMeanDays) this.addMeanDay(lp, links, bundles);
      return bundles;
    });
  }

  /** The expected bill, as guessed. */
  expected(values: Float64Array): number {
    return sumOf(this.bundles, (bundle) => bundle.weight * this.total(bundle, values));
  }

  /** By scenario. Where several share a θ, each one's own cuts say what its part is. */
  guessed(values: Float64Array, point: Float64Array): number[] {
    const bills: number[] = [];
    for (const bundle of this.bundles)
      for (const scenario of bundle.scenarios) {
        const cuts = bundle.scenarios.length > 1 ? this.highestTotal(point, scenario) : undefined;
        bills[scenario] = cuts?.value ?? this.total(bundle, values);
      }
    return bills;
  }

  /** Rows for the pool's cuts that the guesses break by more than `tolerance`. */
  broken(values: Float64Array, point: Float64Array, tolerance: number): BrokenCuts {
    const found: BrokenCuts = { rows: [], cuts: [] };
    for (const bundle of this.bundles) {
      const check = (columns: number[], answers: ({ cuts: Cut[]; value: number } | undefined)[]) => {
        const share = (at: number) => weightOf(this.problem, bundle.scenarios[at]) / bundle.weight;
        const value = sumOf(answers, (answer, at) => share(at) * (answer?.value ?? -Infinity));
        if (value <= sumOf(columns, (column) => values[column]) + tolerance) return;
        const weighted = answers.flatMap((answer, at) => answer?.cuts.map((cut) => ({ cut, share: share(at) })) ?? []);
        found.rows.push(this.row(columns, weighted));
        found.cuts.push(...weighted.map(({ cut }) => cut));
      };
      bundle.bySite.forEach((column, site) => {
        const highest = bundle.scenarios.map((scenario) => this.pool.highest(point, scenario, site));
        check(
          [column],
          highest.map((best) => best && { cuts: [best.cut], value: best.value }),
        );
      });
      if (!bundle.scenarios.some((scenario) => this.pool.highest(point, scenario))) continue;
      const totals = bundle.scenarios.map((scenario) => this.highestTotal(point, scenario));
      if (totals.some((total) => total?.cuts[0].site === undefined))
        check([...bundle.bySite, bundle.penalties], totals);
    }
    return found;
  }

  private total({ bySite, penalties }: Bundle, values: Float64Array): number {
    return sumOf([...bySite, penalties], (column) => values[column]);
  }

  /** The higher of a scenario's best whole cut and the sum of its sites' best. */
  private highestTotal(point: Float64Array, scenario: number): { cuts: Cut[]; value: number } | undefined {
    const parts = this.problem.sites.flatMap((_, site) => this.pool.highest(point, scenario, site) ?? []);
    const partsValue = parts.length === this.problem.sites.length ? sumOf(parts, ({ value }) => value) : -Infinity;
    const whole = this.pool.highest(point, scenario);
    if (whole && whole.value > partsValue) return { cuts: [whole.cut], value: whole.value };
    return partsValue > -Infinity ? { cuts: parts.map(({ cut }) => cut), value: partsValue } : undefined;
  }

  private row(columns: number[], weighted: { cut: Cut; share: number }[]): Row {
    const slopes = new Float64Array(this.point.length);
    for (const { cut, share } of weighted) {
      const offset = cutOffset(cut);
      cut.slopes.forEach((slope, at) => (slopes[offset + at] += share * slope));
    }
    return {
      terms: [...termsOf(columns), ...this.point.map((column, at): Term => [column, -slopes[at]])],
      lower: sumOf(weighted, ({ cut, share }) => share * cut.constant),
      upper: Infinity,
    };
  }

  private addBundle(lp: LpBuilder, scenarios: number[]): Bundle {
    const { problem } = this;
    const weight = sumOf(scenarios, (scenario) => weightOf(problem, scenario));
    const feedInPerKwh = Math.max(problem.busCase.feedInPerMwh / 1000, 0);
    const bestPerKw = (scenario: number) =>
      sumOf(
        dayOf(problem, [scenario]).pricePerKwh,
        (price) => ((Math.min(price, 0) - feedInPerKwh) * 24) / problem.periodCount,
      );
    // Until there are cuts, a bill is at least the best conceivable.
    const lowestPerKw = Math.min(...scenarios.map(bestPerKw));
    return {
      scenarios,
      weight,
      bySite: problem.sites.map(({ maxKw }) => lp.column(() => 'bill', { cost: weight, lower: lowestPerKw * maxKw })),
      penalties: lp.column(() => 'fines', { cost: weight }),
    };
  }

  /** The bill is convex in sun and demand, so scenarios that share their prices cost at least what their mean day does. */
  private addMeanDay(lp: LpBuilder, links: readonly SiteLinks[], bundles: Bundle[]): void {
    const { problem } = this;
    const day = dayOf(
      problem,
      bundles.flatMap(({ scenarios }) => scenarios),
    );
    const voltageRows = (loadFactor: number) => problem.voltageLimits.likelyRows(loadFactor);
    const { billBySite, penalties } = addDispatch(lp, problem, this.pool.partition, day, links, { voltageRows });
    const total = sumOf(bundles, ({ weight }) => weight);
    const floor = (bill: Term[], columnOf: (bundle: Bundle) => number) =>
      lp.atMost(
        () => 'meanDay',
        [...bill, ...bundles.map((bundle): Term => [columnOf(bundle), -bundle.weight / total])],
        0,
      );
    billBySite.forEach((bill, site) => floor(bill, ({ bySite }) => bySite[site]));
    floor(penalties, (bundle) => bundle.penalties);
  }
}
