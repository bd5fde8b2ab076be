import { busTypesOf, driveKwh, serviceKwh, type BusType, type Fleet } from '../../model/bus-types';
import type { Case, Trip } from '../../model/case';
import { deadheadFinder } from '../../model/deadheads';
import { DAY_MINUTES } from '../../model/time';
import { ASSUMED_DEPOT_KM } from './depot-stops';

export type Network = Fleet &
  Pick<
    Case,
    'stops' | 'trips' | 'shapes' | 'deadhead' | 'chargerTypes' | 'rules' | 'chargingEfficiency' | 'margins' | 'days'
  >;

/** The planner needs some room: a duty that fits only at full power to the last minute is hard to find. */
const POWER_MARGIN = 0.75;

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

/** Depots, sites and the battery are sized for the case's first type. */
export const mainBus = (fleet: Fleet): BusType => busTypesOf(fleet)[0];

export function linksOf(trips: Trip[], bus: BusType): Link[] {
  const links = new Map<string, Link>();
  for (const trip of trips) {
    const key = JSON.stringify([trip.from, trip.to]);
    const link = links.get(key) ?? { from: trip.from, to: trip.to, trips: [], mostKwh: 0, mostMinutes: 0 };
    link.trips.push(trip);
    link.mostKwh = Math.max(link.mostKwh, serviceKwh(bus, trip));
    link.mostMinutes = Math.max(link.mostMinutes, trip.end - trip.start);
    links.set(key, link);
  }
  return [...links.values()];
}

export function fastestChargeKw({ bus, chargerTypes }: Network, place: 'depot' | 'terminal'): number {
  const offered = chargerTypes.filter(({ onlyAt = place }) => onlyAt === place);
  return Math.min(bus.maxChargeKw, Math.max(0, ...offered.map((type) => type.kw)));
}

/** From a stop that is a depot, or from a depot that is yet to be assumed beside a terminal. */
export type OutingFinder = (stop: string, link: Link, isDepot?: boolean) => Outing;

export function outingFinder(network: Network): OutingFinder {
  const deadheadBetween = deadheadFinder(network);
  const bus = mainBus(network);
  const chargeKw = fastestChargeKw(network, 'depot') * POWER_MARGIN;
  const approachMinutes = Math.ceil((60 * ASSUMED_DEPOT_KM) / network.deadhead.speedKmh);
  const never = { kwh: Infinity, deadheadKm: Infinity };
  return (stop, { from, to, mostKwh, mostMinutes }, isDepot = false) => {
    const [out, home] = [deadheadBetween(stop, from), deadheadBetween(to, stop)];
    if (!out || !home) return never;
    const approaches = isDepot ? 0 : 2;
    const km = out.km + home.km + approaches * ASSUMED_DEPOT_KM;
    const minutes = out.minutes + home.minutes + approaches * approachMinutes;
    const kwh = mostKwh + driveKwh(bus, { km, minutes });
    const dayMinutes = minutes + mostMinutes + network.rules.plugMinutes + (60 * kwh) / chargeKw;
    return dayMinutes <= DAY_MINUTES ? { kwh, deadheadKm: km } : never;
  };
}

/** The least energy for an outing, were there a depot beside either end of the trip. */
export function leastOutingKwh(outing: OutingFinder, link: Link): number {
  return Math.min(outing(link.from, link).kwh, outing(link.to, link).kwh);
}

/** Trips so long that no bus could serve one, come back and recharge within the day, wherever its depot. */
export function endlessTrips(network: Network): Trip[] {
  const [outing, bus] = [outingFinder(network), mainBus(network)];
  return network.trips.filter((trip) => leastOutingKwh(outing, linksOf([trip], bus)[0]) === Infinity);
}
