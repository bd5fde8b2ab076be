import type { Case, Site, Stop } from '../case';
import { deadheadFinder } from '../deadheads';
import { depotName } from '../depot-names';
import { hasMadeUpFeeder } from '../made-up-feeder';
import { nearestSite, withoutStop, withSite, withSiteFields, withSitesAt } from './sites';

type Places = Pick<Case, 'stops' | 'deadhead'>;

/**
 * Adds a depot as a stop of its own, so that slow chargers may stand there and fast ones at the terminal beside it.
 * Where coordinates give no way to a stop, or a longer one, the way leads past `beside`.
 */
export function addDepotStop<Some extends Places>(
  places: Some,
  place: Omit<Stop, 'id'>,
  beside?: { stop: string; km: number },
): { places: Some; stop: string } {
  let id = 'depot';
  for (let number = 2; places.stops.some((stop) => stop.id === id); number++) id = `depot-${number}`;
  const stops = [...places.stops, { ...place, id }];
  const between = deadheadFinder({ stops, deadhead: places.deadhead });
  const rows = places.stops.flatMap(({ id: other }) => {
    if (!beside) return [];
    const minutes = Math.ceil((60 * beside.km) / places.deadhead.speedKmh);
    return [
      { from: id, to: other, rest: between(beside.stop, other) },
      { from: other, to: id, rest: between(other, beside.stop) },
    ].flatMap(({ from, to, rest }) => {
      if (!rest || (between(from, to)?.km ?? Infinity) <= rest.km + beside.km + 0.01) return [];
      return { from, to, km: Number((rest.km + beside.km).toFixed(3)), minutes: rest.minutes + minutes };
    });
  });
  const table = [...(places.deadhead.table ?? []), ...rows];
  return {
    places: { ...places, stops, deadhead: table.length ? { ...places.deadhead, table } : places.deadhead },
    stop: id,
  };
}

/** A depot's own stop at the very place of another. One that is not in the case lies `beside` a stop that is. */
export function addDepotAt<Some extends Places>(places: Some, at: Stop, beside?: { stop: string; km: number }) {
  const { id, ...place } = at;
  const isKnown = places.stops.some((stop) => stop.id === id);
  return addDepotStop(places, { ...place, name: depotName(at) }, isKnown ? { stop: id, km: 0 } : beside);
}

const isTerminal = ({ trips }: Case, stop: string) => trips.some(({ from, to }) => from === stop || to === stop);
const stopOf = ({ stops }: Case, stop: string) => stops.find(({ id }) => id === stop) ?? { id: stop, name: stop };
const depotSites = ({ sites, depots }: Case) => sites.filter((site) => depots.includes(site.stop));

/** The depot that lies at a stop, if one does. */
export function depotAt(busCase: Case, stop: string): string | undefined {
  const findDeadhead = deadheadFinder(busCase);
  return busCase.depots.find((depot) => findDeadhead(stop, depot)?.km === 0);
}

/** The node of a depot that has moved. Those of a made-up feeder lie nowhere, so there it keeps its own. */
export function nodeAfterMove(
  town: Places & Pick<Case, 'grid' | 'assumptions' | 'sites'>,
  depot: Site,
): Pick<Site, 'node' | 'guessedNode'> {
  const others = hasMadeUpFeeder(town) ? [] : town.sites.filter((site) => site.stop !== depot.stop);
  const { node, guessedNode } = nearestSite(town, depot.stop, others) ?? depot;
  return { node, guessedNode };
}

/**
 * Moves a depot, by default the nearest, to the place of a stop. Its limits, prices and pins go with it, and the stop
 * keeps its own. The depot's old stop goes, unless trips use it.
 */
export function withDepotAt(
  busCase: Case,
  stop: string,
  depot = nearestSite(busCase, stop, depotSites(busCase))?.stop,
): Case {
  const old = busCase.sites.find((site) => site.stop === depot);
  if (!old) return withNewDepot(busCase, stop);
  if (old.stop === stop) return busCase;
  const left = isTerminal(busCase, old.stop) ? busCase : withoutStop(busCase, old.stop);
  const isTaken = isTerminal(busCase, stop) || busCase.sites.some((site) => site.stop === stop);
  const { places, stop: own } = isTaken ? addDepotAt(left, stopOf(busCase, stop)) : { places: left, stop };
  const moved = withSitesAt(places, (each) => (each === old.stop ? own : each));
  return withSiteFields(moved, own, nodeAfterMove(moved, { ...old, stop: own }));
}

/** One more depot, which pays a depot's groundwork and no terminal's. At a terminal it is a site of its own, like the nearest depot. */
export function withNewDepot(busCase: Case, stop: string): Case {
  const { places, stop: own } = isTerminal(busCase, stop)
    ? addDepotAt(busCase, stopOf(busCase, stop))
    : { places: busCase, stop };
  const { maxKw, pvMaxKw, storageMaxKwh, opening } = nearestSite(busCase, stop, depotSites(busCase)) ?? {};
  const limits = own !== stop && maxKw !== undefined && { maxKw, pvMaxKw, storageMaxKwh };
  const built = withSiteFields(withSite(places, own), own, { ...limits, opening });
  return { ...built, depots: [...built.depots, own] };
}
