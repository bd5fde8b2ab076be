import type { Case, Trip } from '../../model/case';
import { deadheadFinder, tripKwh } from '../../model/deadheads';
import { DAY_MINUTES } from '../../model/time';

export type Network = Pick<Case, 'stops' | 'trips' | 'deadhead' | 'bus' | 'chargerTypes' | 'rules'>;

/** The planner needs some room: a duty that fits only at full power to the last minute is hard to find. */
const POWER_MARGIN = 0.5;

/** The trips between one pair of stops. What serves the hardest of them serves them all. */
export interface Link {
  from: string;
  to: string;
  trips: Trip[];
  mostKwh: number;
  mostMinutes: number;
}

/** What one bus needs to leave a depot, serve a trip and come back. Both are infinite if it cannot in a day. */
export interface Outing {
  kwh: number;
  deadheadKm: number;
}

export function linksOf({ trips, bus }: Network): Link[] {
  const links = new Map<string, Link>();
  for (const trip of trips) {
    const key = JSON.stringify([trip.from, trip.to]);
    const link = links.get(key) ?? { from: trip.from, to: trip.to, trips: [], mostKwh: 0, mostMinutes: 0 };
    link.trips.push(trip);
    link.mostKwh = Math.max(link.mostKwh, tripKwh(trip, bus));
    link.mostMinutes = Math.max(link.mostMinutes, trip.end - trip.start);
    links.set(key, link);
  }
  return [...links.values()];
}

export const usableKwh = (bus: Case['bus']): number => bus.batteryKwh * (bus.socMax - bus.socMin);

export function fastestChargeKw({ bus, chargerTypes }: Network): number {
  return Math.min(bus.maxChargeKw, Math.max(...chargerTypes.map((type) => type.kw)));
}

export type OutingFinder = (depot: string, link: Omit<Link, 'trips'>) => Outing;

export function outingFinder(network: Network): OutingFinder {
  const deadheadBetween = deadheadFinder(network);
  const chargeKw = fastestChargeKw(network) * POWER_MARGIN;
  const never = { kwh: Infinity, deadheadKm: Infinity };
  return (depot, { from, to, mostKwh, mostMinutes }) => {
    const [out, home] = [deadheadBetween(depot, from), deadheadBetween(to, depot)];
    if (!out || !home) return never;
    const deadheadKm = out.km + home.km;
    const kwh = mostKwh + deadheadKm * network.bus.kwhPerKm;
    const minutes = out.minutes + mostMinutes + home.minutes + network.rules.plugMinutes + (60 * kwh) / chargeKw;
    return minutes <= DAY_MINUTES ? { kwh, deadheadKm } : never;
  };
}

/** The least energy for an outing, were there a depot at either end of the trip. */
export function leastOutingKwh(outing: OutingFinder, link: Omit<Link, 'trips'>): number {
  return Math.min(outing(link.from, link).kwh, outing(link.to, link).kwh);
}

/** Trips so long that no bus could serve one, come back and recharge within the day, wherever its depot. */
export function endlessTrips(network: Network): Trip[] {
  const outing = outingFinder(network);
  return network.trips.filter((trip) => {
    const alone = { ...trip, mostKwh: tripKwh(trip, network.bus), mostMinutes: trip.end - trip.start };
    return leastOutingKwh(outing, alone) === Infinity;
  });
}
