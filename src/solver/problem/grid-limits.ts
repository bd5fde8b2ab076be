import { buildFeeder } from '../../grid/feeder';
import type { Grid } from '../../model/case';
import { sumOf } from '../numbers';
import type { Allowance, GridLimit, GridRow, LimitKind, LimitPlace, Violation } from './grid-limit';
import { LineLimits } from './line-limits';
import { VoltageLimits } from './voltage-limits';

export const NO_ALLOWANCE: Allowance = { low: 0, high: 0 };

/** The feeder as the optimisation sees it: rows in the sites' net draw, made only where they are needed. */
export class GridLimits {
  readonly voltage: VoltageLimits;
  private readonly byKind: Record<LimitKind, GridLimit>;
  private readonly limits: GridLimit[];
  private readonly maxKw: number[];
  private readonly likelyByLoadFactor = new Map<number, GridRow[]>();
  private readonly overfedByLoadFactor = new Map<number, boolean>();

  constructor(grid: Grid, sites: readonly { node: string; maxKw: number }[]) {
    const feeder = buildFeeder(grid);
    const siteNodes = sites.map(({ node }) => feeder.nodeIndex.get(node) ?? 0);
    this.voltage = new VoltageLimits(feeder, siteNodes);
    this.byKind = { voltage: this.voltage, line: new LineLimits(feeder, siteNodes) };
    this.limits = Object.values(this.byKind).filter(({ nodes }) => nodes.length);
    this.maxKw = sites.map(({ maxKw }) => maxKw);
  }

  get idleKw(): number[] {
    return this.maxKw.map(() => 0);
  }

  violations(loadFactor: number, drawKw: readonly number[] = this.idleKw, allowedKw = NO_ALLOWANCE): Violation[] {
    return this.limits.flatMap((limit) => limit.violations(loadFactor, drawKw, allowedKw));
  }

  /** Whether others feed in so much that the sites must draw power to keep a limit. */
  isOverfed(loadFactor: number): boolean {
    const known =
      this.overfedByLoadFactor.get(loadFactor) ?? this.violations(loadFactor).some(({ side }) => side === 'high');
    this.overfedByLoadFactor.set(loadFactor, known);
    return known;
  }

  /** A row for each limit that the draw violates. */
  violatedRows(loadFactor: number, drawKw: readonly number[], allowedKw = NO_ALLOWANCE): GridRow[] {
    return this.violations(loadFactor, drawKw, allowedKw).map((violation) =>
      this.byKind[violation.kind].rowFor(loadFactor, drawKw, violation, allowedKw),
    );
  }

  isRelaxation({ kind, side }: LimitPlace): boolean {
    return this.byKind[kind].isRelaxation(side);
  }

  words(place: LimitPlace): string {
    return this.byKind[place.kind].words(place);
  }

  /** Rows that hold for every plan and are the likeliest to bind: those that each site, or all, would break first. */
  likelyRows(loadFactor: number): GridRow[] {
    const known = this.likelyByLoadFactor.get(loadFactor);
    if (known) return known;
    const full = [this.maxKw, ...this.maxKw.map((kw, site) => this.idleKw.with(site, kw))];
    const draws = [0, 1, 1 / 4, -1].flatMap((share) => full.map((draw) => draw.map((kw) => kw * share)));
    const rows = new Map<string, GridRow>();
    for (const draw of draws)
      for (const place of this.violations(loadFactor, draw)) {
        const key = `${place.kind} ${place.side} ${place.node}`;
        if (!rows.has(key) && this.isRelaxation(place))
          rows.set(key, this.byKind[place.kind].rowFor(loadFactor, draw, place, NO_ALLOWANCE));
      }
    this.likelyByLoadFactor.set(loadFactor, [...rows.values()]);
    return [...rows.values()];
  }

  /** Every row that holds for every plan, and that some draw within the sites' limits could break. */
  allRows(loadFactor: number): GridRow[] {
    const kinds = Object.keys(this.byKind) as LimitKind[];
    return kinds
      .flatMap((kind) =>
        (['low', 'high'] as const).flatMap((side) => this.byKind[kind].nodes.map((node) => ({ kind, side, node }))),
      )
      .filter((place) => this.isRelaxation(place))
      .map((place) => this.byKind[place.kind].rowFor(loadFactor, this.idleKw, place, NO_ALLOWANCE))
      .filter(({ side, weights, limitKw }) => {
        const reachKw = sumOf(weights, (weight, site) => Math.abs(weight) * this.maxKw[site]);
        return side === 'low' ? limitKw < reachKw : limitKw > -reachKw;
      });
  }
}
