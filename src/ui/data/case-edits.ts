import type { Case, Scenario } from '../../model/case';
import { quote, type FaultPath } from '../../model/input-error';
import { withPins } from '../../model/pins';
import { valueAt, withValueAt } from './paths';

type Rename = (id: string) => string;

const withEnds = <Link extends { from: string; to: string }>(link: Link, rename: Rename): Link =>
  rename(link.from) === link.from && rename(link.to) === link.to
    ? link
    : { ...link, from: rename(link.from), to: rename(link.to) };

/** Undefined from `rename` drops the type's pinned counts. */
export function withPinnedTypes(busCase: Case, rename: (id: string) => string | undefined): Case {
  const renamed = (counts: Record<string, number>) =>
    Object.fromEntries(Object.entries(counts).flatMap(([id, count]) => (rename(id) ? [[rename(id), count]] : [])));
  return withPins(busCase, (pins) =>
    pins.map((pin) => (pin.chargers ? { ...pin, chargers: renamed(pin.chargers) } : pin)),
  );
}

function followSite(busCase: Case, rename: Rename): Case {
  const pinned = withPins(busCase, (pins) => pins.map((pin) => ({ ...pin, stop: rename(pin.stop) })));
  return { ...pinned, depots: busCase.depots.map(rename) };
}

/** For each id that others refer to: how the references follow a new name. */
const FOLLOWERS: Record<string, (busCase: Case, rename: Rename) => Case> = {
  'sites.stop': followSite,
  'chargerTypes.id': withPinnedTypes,
  'stops.id': (busCase, rename) => ({
    ...followSite(busCase, rename),
    sites: busCase.sites.map((site) => ({ ...site, stop: rename(site.stop) })),
    trips: busCase.trips.map((trip) => withEnds(trip, rename)),
    deadhead: withValueAt(
      busCase.deadhead,
      ['table'],
      busCase.deadhead.table?.map((row) => withEnds(row, rename)),
    ),
  }),
  'grid.nodes.id': ({ grid, sites, ...rest }, rename) => ({
    ...rest,
    sites: sites.map((site) => ({ ...site, node: rename(site.node) })),
    grid: { ...grid, root: rename(grid.root), lines: grid.lines.map((line) => withEnds(line, rename)) },
  }),
};

/** Sets one field. A renamed stop, node or charger type takes its references along. */
export function setField(busCase: Case, path: FaultPath, value: unknown): { busCase: Case } | { problem: string } {
  const edited = withValueAt(busCase, path, value);
  const follow = FOLLOWERS[path.filter((key) => typeof key === 'string').join('.')];
  if (!follow) return { busCase: path[0] === 'fixed' ? withPins(edited, (pins) => pins) : edited };

  const [oldId, newId] = [valueAt(busCase, path), String(value)];
  const siblings = valueAt(busCase, path.slice(0, -2)) as unknown[];
  // Two things under one id would share their references, and no later edit could part them.
  if (oldId !== newId && siblings.some((sibling) => valueAt(sibling, path.slice(-1)) === newId))
    return { problem: `${quote(newId)} is in the list already. Choose another.` };
  return { busCase: follow(edited, (id) => (id === oldId ? newId : id)) };
}

/** The first of "Stop 1", "Stop 2" and so on that is free, counting on from the length of the list. */
export function freshName(prefix: string, taken: string[]): string {
  const used = new Set(taken);
  let number = taken.length + 1;
  while (used.has(prefix + number)) number++;
  return prefix + number;
}

/** Scales the probabilities to add up to 1, or makes them equal if all are 0. */
export function normalised(scenarios: Scenario[]): Scenario[] {
  const sum = scenarios.reduce((total, { probability }) => total + probability, 0);
  return scenarios.map((scenario) => ({
    ...scenario,
    probability: sum > 0 ? scenario.probability / sum : 1 / scenarios.length,
  }));
}
