import { transpose } from 'd3-array';
import { addDispatch } from '../formulation/dispatch';
import { termsOf, type LpBuilder, type Row, type Term } from '../lp/builder';
import { range, sumOf } from '../numbers';
import { cutOffset, type CutPool } from '../problem/cuts';
import { meanDay, priceGroups, type WeightedDay } from '../problem/days';
import { pointOf, type SiteLinks } from '../problem/point';
import type { Problem } from '../problem/problem';
import type { Cut } from '../types';

/** Past this many scenarios, several share one θ, or each iteration would add more rows than it is worth. */
const MAX_BUNDLES = 6;
/** With more sets of prices than this, their mean days would be most of the problem again. */
const MAX_PRICE_GROUPS = 3;
/** Of each scenario and site, a new master starts with this many cuts at most. */
const MAX_LIKELY_CUTS = 24;

export const holdsMeanDays = ({ scenarios }: Problem): boolean => priceGroups(scenarios).length <= MAX_PRICE_GROUPS;

/** Scenarios that share their θ columns, which hold their mean bill. */
interface Bundle {
  scenarios: WeightedDay[];
  weight: number;
  bySite: number[];
  /** What the grid's limits add to the sites' own bills. */
  gridCost: number;
}

/** The columns of one site's bill or, with no site, of the whole. */
const columnsOf = ({ bySite, gridCost }: Bundle, site?: number): number[] =>
  site === undefined ? [...bySite, gridCost] : [bySite[site]];

const billOf = (bundle: Bundle, values: Float64Array, site?: number): number =>
  sumOf(columnsOf(bundle, site), (column) => values[column]);

/** Some cuts that add up to a floor under a bill, with that floor's value at a point. */
interface Floor {
  cuts: Cut[];
  value: number;
}

/** The master's guess at the bills, θ, split by site so that each site's cuts can be combined with any other's. */
export class Bills {
  /** Those that have gone into rows. */
  readonly takenCuts: Cut[] = [];
  private readonly bundles: Bundle[];
  private readonly point: number[];

  constructor(
    lp: LpBuilder,
    private readonly problem: Problem,
    private readonly pool: CutPool,
    links: readonly SiteLinks[],
    withMeanDays: boolean,
  ) {
    this.point = pointOf(links);
    const isFew = holdsMeanDays(problem);
    const groups = isFew ? priceGroups(problem.scenarios) : [problem.scenarios];
    this.bundles = groups.flatMap((group) => {
      const count = Math.min(group.length, Math.floor(MAX_BUNDLES / groups.length));
      const parts = range(count).map((part) => group.filter((_, at) => at % count === part));
      const bundles = parts.map((scenarios) => this.addBundle(lp, scenarios));
      if (isFew && withMeanDays) this.addMeanDay(lp, links, bundles);
      return bundles;
    });
  }

  addLikelyCuts(lp: LpBuilder): void {
    const { centre } = this.pool;
    for (const row of centre ? this.bundles.flatMap((bundle) => this.rowsNear(centre, bundle)) : [])
      lp.row(() => 'cut', row);
  }

  /** The expected bill, as guessed. */
  expected(values: Float64Array): number {
    return sumOf(this.bundles, (bundle) => bundle.weight * billOf(bundle, values));
  }

  /** By scenario. Where several share a θ, each one's own cuts say what its part is. */
  guessed(values: Float64Array, point: Float64Array): number[] {
    const bills: number[] = [];
    for (const bundle of this.bundles)
      for (const { day } of bundle.scenarios) {
        const floor = bundle.scenarios.length > 1 ? this.highestTotal(point, day.scenario) : undefined;
        bills[day.scenario] = floor?.value ?? billOf(bundle, values);
      }
    return bills;
  }

  /** Rows for the pool's cuts that the guesses fall below by more than `tolerance`. */
  violatedRows(values: Float64Array, point: Float64Array, tolerance: number): Row[] {
    return this.bundles.flatMap((bundle) => {
      const { scenarios, weight, bySite } = bundle;
      const rowIfViolated = (floors: (Floor | undefined)[], site?: number) => {
        const value = sumOf(floors, (floor, at) => (scenarios[at].weight / weight) * (floor?.value ?? -Infinity));
        if (value <= billOf(bundle, values, site) + tolerance) return [];
        const cuts = floors.flatMap((floor) => floor?.cuts ?? []);
        return [this.row(bundle, cuts, site)];
      };
      const floorsAt = (site?: number) => scenarios.map(({ day }) => this.highest(point, day.scenario, site));
      const rows = bySite.flatMap((_, site) => rowIfViolated(floorsAt(site), site));
      if (!floorsAt().some(Boolean)) return rows;
      const totals = scenarios.map(({ day }) => this.highestTotal(point, day.scenario));
      const hasWholeCut = totals.some((total) => total && total.cuts[0].site === undefined);
      return hasWholeCut ? [...rows, ...rowIfViolated(totals)] : rows;
    });
  }

  private highest(point: Float64Array, scenario: number, site?: number): Floor | undefined {
    const best = this.pool.highest(point, scenario, site);
    return best && { cuts: [best.cut], value: best.value };
  }

  /** The higher of a scenario's best whole cut and the sum of its sites' best. */
  private highestTotal(point: Float64Array, scenario: number): Floor | undefined {
    const parts = this.problem.sites.map((_, site) => this.highest(point, scenario, site));
    const value = sumOf(parts, (part) => part?.value ?? -Infinity);
    const whole = this.highest(point, scenario);
    if (whole && whole.value > value) return whole;
    return value > -Infinity ? { cuts: parts.flatMap((part) => part?.cuts ?? []), value } : undefined;
  }

  /** Rows for the cuts that are highest at a point, which a master near it would otherwise take in one by one. */
  private rowsNear(point: Float64Array, bundle: Bundle): Row[] {
    const { scenarios, bySite } = bundle;
    return [...bySite.keys(), undefined].flatMap((site) => {
      const ranked = scenarios.map(({ day }) => this.pool.ranked(point, day.scenario, site).slice(0, MAX_LIKELY_CUTS));
      return transpose<Cut>(ranked).map((cuts) => this.row(bundle, cuts, site));
    });
  }

  /** Holds a site's bill, or the whole, above the mean of the scenarios' cuts. */
  private row(bundle: Bundle, cuts: readonly Cut[], site?: number): Row {
    const share = ({ scenario }: Cut) => this.problem.scenarios[scenario].weight / bundle.weight;
    const slopes = new Float64Array(this.point.length);
    for (const cut of cuts) {
      const [offset, own] = [cutOffset(cut), share(cut)];
      cut.slopes.forEach((slope, at) => (slopes[offset + at] += own * slope));
    }
    const terms = termsOf(columnsOf(bundle, site));
    slopes.forEach((slope, at) => slope !== 0 && terms.push([this.point[at], -slope]));
    const lower = sumOf(cuts, (cut) => share(cut) * cut.constant);
    this.takenCuts.push(...cuts);
    return { terms, lower, upper: Infinity };
  }

  private addBundle(lp: LpBuilder, scenarios: WeightedDay[]): Bundle {
    const { sites, feedInPerKwh, periodCount } = this.problem;
    const weight = sumOf(scenarios, (scenario) => scenario.weight);
    const bestPerKw = ({ day }: WeightedDay) =>
      sumOf(day.pricePerKwh, (price) => ((Math.min(price, 0) - Math.max(feedInPerKwh, 0)) * 24) / periodCount);
    // Until there are cuts, a bill is at least the best conceivable.
    const lowestPerKw = Math.min(...scenarios.map(bestPerKw));
    return {
      scenarios,
      weight,
      bySite: sites.map(({ maxKw }) => lp.column(() => 'bill', { cost: weight, lower: lowestPerKw * maxKw })),
      gridCost: lp.column(() => 'gridCost', { cost: weight }),
    };
  }

  /** The bill is convex in sun and demand, so scenarios that share their prices cost at least what their mean day does. */
  private addMeanDay(lp: LpBuilder, links: readonly SiteLinks[], bundles: Bundle[]): void {
    const day = meanDay(bundles.flatMap(({ scenarios }) => scenarios));
    const dispatch = addDispatch(lp, this.problem, this.pool.partition, day, links, { gridRows: 'likelyRows' });
    const total = sumOf(bundles, ({ weight }) => weight);
    const floor = (bill: Term[], columnOf: (bundle: Bundle) => number) => {
      const guessed = bundles.map((bundle): Term => [columnOf(bundle), -bundle.weight / total]);
      lp.atMost(() => 'meanDay', [...bill, ...guessed], 0);
    };
    dispatch.sites.forEach(({ bill }, site) => floor(bill, ({ bySite }) => bySite[site]));
    floor(dispatch.penalties, ({ gridCost }) => gridCost);
  }
}
