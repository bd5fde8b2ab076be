import { ABSENT, termsOf, valueOf, type LpBuilder, type Row, type Term } from '../lp/builder';
import type { Day } from '../problem/days';
import type { EnergySystem } from '../problem/energy-system';
import type { GridRow, Side } from '../problem/grid-limit';
import type { SiteLinks } from '../problem/point';
import { byCeiling, CEILINGS, type CeilingName } from '../problem/sizes';
import type { TimePartition } from '../problem/time-partition';
import { addBill } from './bill';
import { addCeiling, type CeilingColumns } from './ceilings';
import { addSitePower, type SiteColumns } from './site-power';

export interface SiteDay extends SiteColumns {
  ceilings: Record<CeilingName, CeilingColumns>;
  /** With the price of passing a ceiling. */
  bill: Term[];
}

export interface Dispatch {
  system: EnergySystem;
  partition: TimePartition;
  day: Day;
  sites: SiteDay[];
  /** By slice: the weighted kW by which the grid's limits are passed on each side. */
  excessKw: Record<Side, number>[];
  bill: Term[];
  penalties: Term[];
}

export interface DispatchOptions {
  label?: string;
  /** Whether the grid's limits and the ceilings may be passed, at a penalty. */
  isSoft?: boolean;
  /** The grid rows to start with. Others join as they are violated. */
  gridRows?: 'likelyRows' | 'allRows';
}

/** One day's PV, storage, purchases, peaks and grid limits. The caller decides what the bill counts for. */
export function addDispatch(
  lp: LpBuilder,
  system: EnergySystem,
  partition: TimePartition,
  conditions: Day,
  links: readonly SiteLinks[],
  { label = '', isSoft = true, gridRows }: DispatchOptions = {},
): Dispatch {
  const day = isSoft ? conditions : { ...conditions, overPerKw: undefined };
  const sites = system.sites.map(({ id }, site): SiteDay => {
    const scope = { lp, system, partition, day, site, links: links[site], label: `${label}.${id}` };
    const power = addSitePower(scope);
    const ceilings = byCeiling((size) => addCeiling(scope, power, size));
    const fines = CEILINGS.map((size): Term => [ceilings[size].overKw, day.overPerKw?.[size] ?? 0]);
    return { ...power, ceilings, bill: [...addBill(scope, power), ...fines] };
  });
  const slack = () => (isSoft ? lp.column(() => 'excessKw') : ABSENT);
  const excessKw = partition.slices.map(() => ({ low: slack(), high: slack() }));
  const penalties = partition.slices.flatMap(({ hours }, slice) =>
    termsOf([excessKw[slice].low, excessKw[slice].high], hours * system.penaltyPerKwh),
  );
  const dispatch = { system, partition, day, sites, excessKw, bill: sites.flatMap(({ bill }) => bill), penalties };
  partition.slices.forEach(({ period }, slice) => {
    for (const limit of gridRows ? system.gridLimits[gridRows](day.loadFactor[period]) : []) {
      const kind = limit.kind === 'voltage' ? 'Voltage' : 'Line';
      const name = () => `${limit.side}${kind}.${label}.${system.grid.nodes[limit.node].id}.${slice}`;
      lp.row(name, gridRow(dispatch, slice, limit));
    }
  });
  return dispatch;
}

/** Eqs. 41 and 43–45 and rule 25, with the flows and the other nodes' voltages substituted out. */
function gridRow({ sites, excessKw }: Dispatch, slice: number, { side, weights, limitKw }: GridRow): Row {
  const terms = sites.flatMap(({ flows }, site): Term[] => [
    [flows[slice].importKw, weights[site]],
    [flows[slice].exportKw, -weights[site]],
  ]);
  return side === 'low'
    ? { terms: [...terms, [excessKw[slice].low, -1]], lower: -Infinity, upper: limitKw }
    : { terms: [...terms, [excessKw[slice].high, 1]], lower: limitKw, upper: Infinity };
}

/** Each site's import less its export. */
export const drawKw = ({ sites }: Dispatch, slice: number, values: Float64Array): number[] =>
  sites.map(({ flows }) => valueOf(values, flows[slice].importKw) - valueOf(values, flows[slice].exportKw));

export interface SliceRow extends Row {
  slice: number;
  limit: GridRow;
}

/** The rows of the grid limits that a solution violates without paying for it. */
export function violatedGridRows(dispatch: Dispatch, values: Float64Array): SliceRow[] {
  const { system, partition, day, excessKw } = dispatch;
  return partition.slices.flatMap(({ period }, slice) => {
    const allowedKw = { low: valueOf(values, excessKw[slice].low), high: valueOf(values, excessKw[slice].high) };
    return system.gridLimits
      .violatedRows(day.loadFactor[period], drawKw(dispatch, slice, values), allowedKw)
      .map((limit) => ({ ...gridRow(dispatch, slice, limit), slice, limit }));
  });
}
