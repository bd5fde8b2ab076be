import { cumsum, max } from 'd3-array';
import { serviceKwh } from '../../model/bus-types';
import type { Case, Site, Trip } from '../../model/case';
import { groupBy } from '../../model/group-by';
import { scaleAmount } from '../../model/money';
import { busiestService, tripsByService } from './blocks';
import { FIGURES } from './default-figures';
import type { Depot } from './depots';
import type { UnconnectedSite } from './feeder';
import { fastestChargeKw, mainBus, type Network } from './reach';

const MOST_SITES = 12;
const FEWEST_TERMINAL_SITES = 3;
const TRIPS_PER_TERMINAL_SITE = 150;
/** A depot's connection can deliver all its trips' energy, and a third more for deadheads, in this time. */
const NIGHT_HOURS = 6;
const DEADHEAD_ALLOWANCE = 4 / 3;
const SMALLEST_CONNECTION_KW = 900;
const LARGEST_TERMINAL_KW = 1800;
const CONNECTION_STEP_KW = 300;
export const ROOM = { depotPvKwPerBus: 10, depotStorageKwh: 5000, terminalStorageKwh: 500 };

type Openings = Record<'depot' | 'terminal', Site['opening']>;

export const defaultOpenings = (eurRate: number): Openings => ({
  depot: { price: scaleAmount(FIGURES.openingADepot.value, eurRate), lifeYears: 40 },
  terminal: { price: scaleAmount(FIGURES.openingATerminal.value, eurRate), lifeYears: 25 },
});

export function openingsOf({ sites, depots }: Case): Openings {
  const first = (isDepot: boolean) => sites.find((site) => site.opening && depots.includes(site.stop) === isDepot);
  return { depot: first(true)?.opening, terminal: first(false)?.opening };
}

/** The most trips that are under way at once. */
function busesFor(trips: Trip[]): number {
  const peakOf = (day: Trip[]) => {
    const changes = day.flatMap(({ start, end }) => [
      { minute: start, by: 1 },
      { minute: end, by: -1 },
    ]);
    return max(
      cumsum(
        changes.sort((a, b) => a.minute - b.minute || a.by - b.by),
        ({ by }) => by,
      ),
    );
  };
  return max(tripsByService(trips), peakOf) ?? 0;
}

function energyKwh(network: Network, trips: Trip[]): number {
  const bus = mainBus(network);
  return busiestService(trips).reduce((sum, trip) => sum + serviceKwh(bus, trip), 0);
}

function connectionKw(network: Network, place: 'depot' | 'terminal', dailyKwh: number): number {
  const chargingKw = Math.max(fastestChargeKw(network, place), (dailyKwh * DEADHEAD_ALLOWANCE) / NIGHT_HOURS);
  const kw = Math.max(SMALLEST_CONNECTION_KW, chargingKw / (network.chargingEfficiency ?? 1));
  return CONNECTION_STEP_KW * Math.ceil(kw / CONNECTION_STEP_KW);
}

export function depotSite(network: Network, { stop, links }: Depot, opening: Site['opening']): UnconnectedSite {
  const trips = links.flatMap((link) => link.trips);
  return {
    stop,
    maxKw: connectionKw(network, 'depot', energyKwh(network, trips)),
    pvMaxKw: ROOM.depotPvKwPerBus * busesFor(trips),
    storageMaxKwh: ROOM.depotStorageKwh,
    ...(opening && { opening }),
  };
}

/** The terminals at which the most energy arrives, besides the depots. */
export function terminalSites(network: Network, depots: string[], opening: Site['opening']): UnconnectedSite[] {
  const wanted = Math.max(
    FEWEST_TERMINAL_SITES,
    Math.ceil(busiestService(network.trips).length / TRIPS_PER_TERMINAL_SITE),
  );
  return [...groupBy(network.trips, (trip) => trip.to)]
    .filter(([stop]) => !depots.includes(stop))
    .map(([stop, trips]) => ({ stop, kwh: energyKwh(network, trips) }))
    .sort((a, b) => b.kwh - a.kwh)
    .slice(0, Math.max(0, Math.min(wanted, MOST_SITES - depots.length)))
    .map(({ stop, kwh }) => ({
      stop,
      maxKw: Math.min(LARGEST_TERMINAL_KW, connectionKw(network, 'terminal', kwh)),
      pvMaxKw: 0,
      storageMaxKwh: ROOM.terminalStorageKwh,
      ...(opening && { opening }),
    }));
}
