/** `low` is broken by drawing too much, as a low voltage is, and `high` by feeding in too much. */
export type Side = 'low' | 'high';

export type LimitKind = 'voltage' | 'line';

export interface LimitPlace {
  kind: LimitKind;
  side: Side;
  /** An index into the grid's nodes. For a line, its end away from the root. */
  node: number;
}

export interface Violation extends LimitPlace {
  /** In pu, or in kVA. */
  value: number;
}

/** A limit in the sites' net draw: Σ weight × draw is at most `limitKw` on the low side, and at least that on the high. */
export interface GridRow extends LimitPlace {
  weights: number[];
  limitKw: number;
}

/** By how many weighted kW each side may be passed, having been paid for. */
export type Allowance = Record<Side, number>;

/** One kind of limit on what the sites may draw together. `loadFactor` scales the feeder's other demand. */
export interface GridLimit {
  /** The worst on each side. */
  violations(loadFactor: number, drawKw: readonly number[], allowedKw: Allowance): Violation[];
  /** A row that cuts off the draw. */
  rowFor(loadFactor: number, drawKw: readonly number[], place: LimitPlace, allowedKw: Allowance): GridRow;
  /** Whether its rows on that side hold for every valid plan, so that a proof may use them. */
  isRelaxation(side: Side): boolean;
  /** The nodes at which it applies. */
  readonly nodes: readonly number[];
  /** For example 'node "18" is below the limit of 0.9 pu'. */
  words(place: LimitPlace): string;
}
