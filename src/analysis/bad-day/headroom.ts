import { buildFeeder, type Feeder } from '../../grid/feeder';
import { nodeVoltages } from '../../grid/power-flow';
import type { Case } from '../../model/case';
import { dayPlansOf } from '../../model/days';
import type { Plan, Solved } from '../../model/plan';
import { planFlows, profileSeries } from '../flows';
import { highest, total } from '../series';

/** A node's voltage or a line's rating: the sites' extra kW, each times its `perKw`, add up to at most `room`. */
interface SharedLimit {
  room: number;
  perKw: number[];
}

/** What the sites may draw in one step on top of the plan. */
export interface Headroom {
  siteKw: number[];
  /** Only those that can be reached. */
  shared: SharedLimit[];
}

/** A site with chargers. */
export interface Outlet {
  stop: string;
  /** What its chargers draw together. */
  chargersKw: number;
  connectionKw: number;
}

const LEAST_PROBE_KW = 1;

/** Rule 29: a connection that has a price is as large as the plan's highest import or export, in the whole year. */
export function connectionKw({ busCase, plan }: Solved, stop: string): number {
  if (!busCase.gridConnection) return Infinity;
  const flows = dayPlansOf(plan).flatMap(({ dispatch }) =>
    dispatch.flatMap(({ sites }) => sites.filter((site) => site.stop === stop)),
  );
  return highest([0, ...flows.flatMap(({ importKw = [], exportKw = [] }) => [...importKw, ...exportKw])]).value;
}

/** The feeder in one step, with what the plan draws at each node, and the most that the outlets could add. */
interface Moment {
  feeder: Feeder;
  loadFactor: number;
  drawnKw: Float64Array;
  nodes: number[];
  siteKw: number[];
}

/**
 * Rules 12 and 13. Under AC each kW lowers a voltage more than the one before, so a site's effect is measured with a
 * load that goes a little past the limit. That errs on the safe side.
 */
function voltageLimits({ feeder, loadFactor, drawnKw, nodes, siteKw }: Moment): SharedLimit[] {
  const { vMin } = feeder.grid;
  const voltagesWith = (extraKw: (site: number) => number) => {
    const kw = drawnKw.slice();
    nodes.forEach((node, site) => (kw[node] += extraKw(site)));
    return nodeVoltages(feeder, loadFactor, kw);
  };
  if (voltagesWith((site) => siteKw[site]).every((pu) => pu >= vMin)) return [];
  const planned = voltagesWith(() => 0);
  const room = planned.map((pu) => Math.max(0, pu - vMin));

  function dropsPerKw(probed: number, kw: number): Float64Array {
    const drops = voltagesWith((site) => (site === probed ? kw : 0)).map((pu, node) => planned[node] - pu);
    const overshoot = drops.some(Number.isNaN) ? 3 : highest(drops.map((drop, node) => drop / room[node])).value;
    if (overshoot > 2 && kw > LEAST_PROBE_KW)
      return dropsPerKw(probed, Math.max(LEAST_PROBE_KW, (1.5 * kw) / overshoot));
    return drops.map((drop) => (Number.isNaN(drop) ? 1 : drop / kw));
  }
  const allKw = Math.max(LEAST_PROBE_KW, total(siteKw, Number));
  const drops = nodes.map((_, site) => dropsPerKw(site, allKw));
  // A node falls with its parent, so a parent that is no lower cannot reach the limit first.
  const safe = new Set(feeder.parent.filter((parent, node) => planned[node] <= planned[parent]));
  return feeder.order.flatMap((node) =>
    safe.has(node) ? [] : { room: room[node], perKw: drops.map((each) => each[node]) },
  );
}

/** Rule 25. */
function lineLimits({ feeder: { grid, nodeIndex, order, parent }, loadFactor, drawnKw, nodes }: Moment): SharedLimit[] {
  const rated = grid.lines.filter(({ maxKva }) => maxKva !== undefined);
  if (!rated.length) return [];
  const kw = grid.nodes.map((node, index) => node.kw * loadFactor + drawnKw[index]);
  const kvar = grid.nodes.map((node) => node.kvar * loadFactor - (node.capacitorKvar ?? 0));
  for (const node of order.slice(1).reverse()) {
    kw[parent[node]] += kw[node];
    kvar[parent[node]] += kvar[node];
  }
  return rated.map(({ from, to, maxKva = 0 }) => {
    const [one, other] = [from, to].map((id) => nodeIndex.get(id) ?? 0);
    const farEnd = parent[other] === one ? other : one;
    const isBeyond = (node: number): boolean => node === farEnd || (node >= 0 && isBeyond(parent[node]));
    const room = Math.sqrt(Math.max(0, maxKva ** 2 - kvar[farEnd] ** 2)) - kw[farEnd];
    return { room: Math.max(0, room), perKw: nodes.map((node) => Number(isBeyond(node))) };
  });
}

/** The headroom in each step of one scenario of one day, worked out when it is first asked for. */
export function headroomOf(dayCase: Case, plan: Plan, scenario: number, outlets: Outlet[]): (step: number) => Headroom {
  const feeder = buildFeeder(dayCase.grid);
  const factors = profileSeries(dayCase, dayCase.scenarios[scenario].load);
  const flows = planFlows(dayCase, plan, scenario);
  const nodeOf = (site: number) => feeder.nodeIndex.get(flows[site].node) ?? 0;
  const sites = outlets.map(({ stop }) => flows.findIndex((site) => site.stop === stop));

  function headroomIn(step: number): Headroom {
    const siteKw = outlets.map(({ chargersKw, connectionKw }, at) => {
      const [{ maxKw }, { chargingKw, importKw, exportKw }] = [dayCase.sites[sites[at]], flows[sites[at]]];
      const bySupply = Math.min(maxKw, connectionKw) - importKw[step] + exportKw[step];
      return Math.max(0, Math.min(bySupply, Math.min(maxKw, chargersKw) - chargingKw[step]));
    });
    const drawnKw = new Float64Array(feeder.order.length);
    flows.forEach(({ importKw, exportKw }, site) => (drawnKw[nodeOf(site)] += importKw[step] - exportKw[step]));
    const moment = { feeder, loadFactor: factors[step], drawnKw, nodes: sites.map(nodeOf), siteKw };
    const canBind = ({ room, perKw }: SharedLimit) =>
      perKw.reduce((sum, each, at) => sum + each * siteKw[at], 0) > room;
    return { siteKw, shared: [...voltageLimits(moment), ...lineLimits(moment)].filter(canBind) };
  }
  const known = new Array<Headroom | undefined>(factors.length);
  return (step) => (known[step] ??= headroomIn(step));
}

/** What one site may still add, given what every site draws above the plan. A site that draws less helps only itself. */
export function freeKw({ siteKw, shared }: Headroom, site: number, abovePlanKw: Float64Array[], step: number): number {
  let mostKw = siteKw[site];
  for (const { room, perKw } of shared) {
    if (!(perKw[site] > 0)) continue;
    let left = room;
    for (let other = 0; other < perKw.length; other++)
      if (other !== site) left -= perKw[other] * Math.max(0, abovePlanKw[other][step]);
    mostKw = Math.min(mostKw, Math.max(0, left) / perKw[site]);
  }
  return Math.max(0, mostKw - abovePlanKw[site][step]);
}
