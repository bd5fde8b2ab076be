import type { Case } from '../case';
import { withValueAt } from '../paths';
import { withAllPins, withSetAside } from '../pins';
import { withScenarios } from './scenarios';
import { withSitesAt } from './sites';

type Rename = (id: string) => string;

const withEnds = <Link extends { from: string; to: string }>(link: Link, rename: Rename): Link =>
  rename(link.from) === link.from && rename(link.to) === link.to
    ? link
    : { ...link, from: rename(link.from), to: rename(link.to) };

/** Undefined from `rename` drops the type's pinned counts. */
export function withPinnedTypes(busCase: Case, rename: (id: string) => string | undefined): Case {
  const renamed = (counts: Record<string, number>) =>
    Object.fromEntries(Object.entries(counts).flatMap(([id, count]) => (rename(id) ? [[rename(id), count]] : [])));
  return withAllPins(busCase, (pins) =>
    pins.map((pin) => (pin.chargers ? { ...pin, chargers: renamed(pin.chargers) } : pin)),
  );
}

/** Undefined from `rename` drops the type from the trips' lists. A trip that is left with none takes any bus. */
export function withTripTypes(busCase: Case, rename: (id: string) => string | undefined): Case {
  const trips = busCase.trips.map((trip) => {
    const busTypes = trip.busTypes?.flatMap((id) => rename(id) ?? []);
    return busTypes ? withValueAt(trip, ['busTypes'], busTypes.length ? busTypes : undefined) : trip;
  });
  const caps = busCase.setAside?.caps?.flatMap((cap) => {
    const id = rename(cap.id);
    return id === undefined ? [] : { ...cap, id };
  });
  return withSetAside({ ...busCase, trips }, { caps });
}

/** For each id that others refer to: how the references follow a new name. */
export const FOLLOWERS: Record<string, (busCase: Case, rename: Rename) => Case> = {
  'sites.stop': withSitesAt,
  'scenarios.name': (busCase, rename) => withScenarios(busCase, busCase.scenarios, (name) => [rename(name)]),
  'chargerTypes.id': withPinnedTypes,
  'bus.id': withTripTypes,
  'moreBusTypes.id': withTripTypes,
  'stops.id': (busCase, rename) => ({
    ...withSitesAt(busCase, rename),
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
