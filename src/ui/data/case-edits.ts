import { busTypesOf, DEFAULT_BUS_TYPE_ID } from '../../model/bus-types';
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

/** Undefined from `rename` drops the type from the trips' lists. A trip that is left with none takes any bus. */
export function withTripTypes(busCase: Case, rename: (id: string) => string | undefined): Case {
  const trips = busCase.trips.map((trip) => {
    const busTypes = trip.busTypes?.flatMap((id) => rename(id) ?? []);
    return busTypes ? withValueAt(trip, ['busTypes'], busTypes.length ? busTypes : undefined) : trip;
  });
  return { ...busCase, trips };
}

function followSite(busCase: Case, rename: Rename): Case {
  const pinned = withPins(busCase, (pins) => pins.map((pin) => ({ ...pin, stop: rename(pin.stop) })));
  return { ...pinned, depots: busCase.depots.map(rename) };
}

/** For each id that others refer to: how the references follow a new name. */
const FOLLOWERS: Record<string, (busCase: Case, rename: Rename) => Case> = {
  'sites.stop': followSite,
  'chargerTypes.id': withPinnedTypes,
  'bus.id': withTripTypes,
  'moreBusTypes.id': withTripTypes,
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

const USUAL_OPENING = { price: 0, lifeYears: 25 };

/** A site's opening has both of its fields, or is left out. */
function withOpeningField(busCase: Case, path: FaultPath, value: unknown): Case {
  const groupPath = path.slice(0, -1);
  const opening =
    value === undefined ? undefined : withValueAt(valueAt(busCase, groupPath) ?? USUAL_OPENING, path.slice(-1), value);
  return withValueAt(busCase, groupPath, opening);
}

/** Sets one field. A renamed stop, node, bus type or charger type takes its references along. */
export function setField(busCase: Case, path: FaultPath, value: unknown): { busCase: Case } | { problem: string } {
  if (path.at(-2) === 'opening') return { busCase: withOpeningField(busCase, path, value) };
  const edited = withValueAt(busCase, path, value);
  const follow = FOLLOWERS[path.filter((key) => typeof key === 'string').join('.')];
  if (!follow) return { busCase: path[0] === 'fixed' ? withPins(edited, (pins) => pins) : edited };

  // Only the first bus type may go without an id.
  const [oldId, newId] = [valueAt(busCase, path), value].map((id) => String(id ?? DEFAULT_BUS_TYPE_ID));
  const siblings = follow === withTripTypes ? busTypesOf(busCase) : (valueAt(busCase, path.slice(0, -2)) as unknown[]);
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
