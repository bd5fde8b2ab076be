import { tripKwh } from '../../model/deadheads';
import type { Depot } from './depots';
import type { UnconnectedSite } from './feeder';
import { fastestChargeKw, type Network } from './reach';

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

function connectionKw(network: Network, dailyKwh: number): number {
  const kw = Math.max(SMALLEST_CONNECTION_KW, fastestChargeKw(network), (dailyKwh * DEADHEAD_ALLOWANCE) / NIGHT_HOURS);
  return CONNECTION_STEP_KW * Math.ceil(kw / CONNECTION_STEP_KW);
}

export function depotSite(network: Network, depot: Depot): UnconnectedSite {
  const trips = depot.links.flatMap((link) => link.trips);
  const dailyKwh = trips.reduce((sum, trip) => sum + tripKwh(trip, network.bus), 0);
  return { stop: depot.stop, maxKw: connectionKw(network, dailyKwh), ...ROOM_AT_A_SITE };
}

/** The terminals at which the most energy arrives, besides the depots. */
export function terminalSites(network: Network, depots: string[]): UnconnectedSite[] {
  const arrivingKwh = new Map<string, number>();
  for (const trip of network.trips)
    if (!depots.includes(trip.to))
      arrivingKwh.set(trip.to, (arrivingKwh.get(trip.to) ?? 0) + tripKwh(trip, network.bus));
  const wanted = Math.max(FEWEST_TERMINAL_SITES, Math.ceil(network.trips.length / TRIPS_PER_TERMINAL_SITE));
  return [...arrivingKwh]
    .sort((a, b) => b[1] - a[1])
    .slice(0, Math.max(0, Math.min(wanted, MOST_SITES - depots.length)))
    .map(([stop, kwh]) => ({
      stop,
      maxKw: Math.min(LARGEST_TERMINAL_KW, connectionKw(network, kwh)),
      ...ROOM_AT_A_SITE,
    }));
}
