import { buildFeeder } from '../../grid/feeder';
import { nodeVoltages } from '../../grid/power-flow';
import type { Grid, Site } from '../../model/case';
import { ieee33 } from './ieee-33';

export type UnconnectedSite = Omit<Site, 'node'>;

const STANDARD_KV = [12.66, 15, 20, 22, 25, 33, 45, 66, 110, 132, 220];
/** Sites are spread over this share of the nodes, counted from the substation. */
const STRONG_SHARE = 0.6;

/** Node ids by their resistance from the substation, which is left out unless it is alone. */
export function nodesByStrength(grid: Grid): string[] {
  const { order, parent, resistance } = buildFeeder(grid);
  const fromRoot = new Float64Array(grid.nodes.length);
  const branchNodes = order.slice(1);
  for (const node of branchNodes) fromRoot[node] = fromRoot[parent[node]] + resistance[node];
  const ids = branchNodes.sort((a, b) => fromRoot[a] - fromRoot[b]).map((node) => grid.nodes[node].id);
  return ids.length ? ids : [grid.root];
}

/** The larger a site's connection, the nearer its node is to the substation. On a real feeder that is a guess. */
export function connectSites(sites: UnconnectedSite[], grid: Grid): Site[] {
  const nodes = nodesByStrength(grid);
  const strongCount = Math.min(nodes.length, Math.max(sites.length, Math.ceil(nodes.length * STRONG_SHARE)));
  const largestFirst = sites.toSorted((a, b) => b.maxKw - a.maxKw);
  return sites.map((site) => {
    const node = nodes[Math.floor((largestFirst.indexOf(site) * strongCount) / sites.length)];
    return { ...site, node, ...(!grid.madeUp && { guessedNode: node }) };
  });
}

/** Whether the voltage holds under AC with every site at its limit, on top of `loadFactor` × other demand. */
export function carriesAllSites(grid: Grid, sites: Site[], loadFactor: number): boolean {
  const feeder = buildFeeder(grid);
  const siteKw = new Float64Array(grid.nodes.length);
  for (const site of sites) siteKw[feeder.nodeIndex.get(site.node) ?? 0] += site.maxKw;
  return nodeVoltages(feeder, loadFactor, siteKw, 'ac').every((voltage) => voltage >= grid.vMin);
}

/** The IEEE 33-node feeder, at the lowest standard voltage at which it carries all the sites. */
export function feederFor(unconnected: UnconnectedSite[], loadFactor: number): { grid: Grid; sites: Site[] } {
  const grids = STANDARD_KV.map(ieee33);
  const sites = connectSites(unconnected, grids[0]);
  return { grid: grids.find((grid) => carriesAllSites(grid, sites, loadFactor)) ?? grids[grids.length - 1], sites };
}
