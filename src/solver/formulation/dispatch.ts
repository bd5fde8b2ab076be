import { ABSENT, termsOf, valueOf, type LpBuilder, type Row, type Term } from '../lp/builder';
import type { Problem } from '../problem/problem';
import type { Day, TimePartition } from '../problem/time-partition';
import type { Side, VoltageRow } from '../problem/voltage-limits';
import { addSitePower, type SiteColumns, type SiteLinks } from './site-power';

export interface Dispatch {
  sites: SiteColumns[];
  /** By slice: the weighted kW by which each voltage limit is passed. */
  excessKw: Record<Side, number>[];
  /** Eq. 2. */
  billBySite: Term[][];
  penalties: Term[];
}

export interface DispatchOptions {
  label?: string;
  /** Whether the voltage limits may be passed, for a fine. */
  isSoft?: boolean;
  /** The voltage rows to start with, for a given factor of other demand. */
  voltageRows?: (loadFactor: number) => VoltageRow[];
}

/** One day's PV, storage, purchases and voltages. The caller decides what the bill counts for. */
export function addDispatch(
  lp: LpBuilder,
  problem: Problem,
  partition: TimePartition,
  day: Day,
  links: readonly SiteLinks[],
  { label = '', isSoft = true, voltageRows = () => [] }: DispatchOptions = {},
): Dispatch {
  const sites = problem.sites.map(({ id }, site) =>
    addSitePower({ lp, problem, partition, links: links[site], label: `${label}.${id}` }, site, day),
  );
  const slack = () => (isSoft ? lp.column(() => 'excessKw') : ABSENT);
  const excessKw = partition.slices.map(() => ({ low: slack(), high: slack() }));
  const feedInPerKwh = problem.busCase.feedInPerMwh / 1000;
  const billBySite = sites.map(({ flows }) =>
    partition.slices.flatMap(({ hours, period }, slice): Term[] => [
      [flows[slice].importKw, hours * day.pricePerKwh[period]],
      [flows[slice].exportKw, -hours * feedInPerKwh],
    ]),
  );
  const penalties = partition.slices.flatMap(({ hours }, slice) =>
    termsOf([excessKw[slice].low, excessKw[slice].high], hours * problem.penaltyPerKwh),
  );
  const dispatch = { sites, excessKw, billBySite, penalties };
  partition.slices.forEach(({ period }, slice) => {
    for (const limit of voltageRows(day.loadFactor[period])) {
      const name = () => `${limit.side}Voltage.${label}.${problem.busCase.grid.nodes[limit.node].id}.${slice}`;
      lp.row(name, voltageRow(dispatch, slice, limit));
    }
  });
  return dispatch;
}

/** Eqs. 41 and 43–45, with the flows and the other nodes' voltages substituted out. */
export function voltageRow({ sites, excessKw }: Dispatch, slice: number, { side, weights, limitKw }: VoltageRow): Row {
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
