import { serviceKwh } from '../../model/bus-types';
import type { Site, Trip } from '../../model/case';
import { groupBy } from '../../model/group-by';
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
export const ROOM_AT_A_SITE = { pvMaxKw: 1000, storageMaxKwh: 5000 };
/** In EUR. */
export const OPENING_A_TERMINAL = { price: 100_000, lifeYears: 25 };

function energyKwh(network: Network, trips: Trip[]): number {
  const bus = mainBus(network);
  return trips.reduce((sum, trip) => sum + serviceKwh(bus, trip), 0);
}

function connectionKw(network: Network, place: 'depot' | 'terminal', dailyKwh: number): number {
  const chargingKw = Math.max(fastestChargeKw(network, place), (dailyKwh * DEADHEAD_ALLOWANCE) / NIGHT_HOURS);
  const kw = Math.max(SMALLEST_CONNECTION_KW, chargingKw / (network.chargingEfficiency ?? 1));
  return CONNECTION_STEP_KW * Math.ceil(kw / CONNECTION_STEP_KW);
}

export function depotSite(network: Network, { stop, links }: Depot): UnconnectedSite {
  const trips = links.flatMap((link) => link.trips);
  return { stop, maxKw: connectionKw(network, 'depot', energyKwh(network, trips)), ...ROOM_AT_A_SITE };
}

/** The terminals at which the most energy arrives, besides the depots. */
export function terminalSites(network: Network, depots: string[], opening: Site['opening']): UnconnectedSite[] {
  const wanted = Math.max(FEWEST_TERMINAL_SITES, Math.ceil(network.trips.length / TRIPS_PER_TERMINAL_SITE));
  return [...groupBy(network.trips, (trip) => trip.to)]
    .filter(([stop]) => !depots.includes(stop))
    .map(([stop, trips]) => ({ stop, kwh: energyKwh(network, trips) }))
    .sort((a, b) => b.kwh - a.kwh)
    .slice(0, Math.max(0, Math.min(wanted, MOST_SITES - depots.length)))
    .map(({ stop, kwh }) => ({
      stop,
      maxKw: Math.min(LARGEST_TERMINAL_KW, connectionKw(network, 'terminal', kwh)),
      ...ROOM_AT_A_SITE,
      ...(opening && { opening }),
    }));
}
