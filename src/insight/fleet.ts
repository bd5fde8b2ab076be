import type { Case } from '../model/case';
import { fewestChains } from '../solver/duties/matching';
import { range } from '../solver/numbers';
import { TIME_SLACK_MINUTES, Timetable } from '../solver/problem/timetable';

/** The fewest buses that time allows, whatever the batteries, with the trips that show it. */
export interface FleetFloor {
  fewestBuses: number;
  /** Ids of trips, in order of departure. No bus can go from one of them on to another in time. */
  trips: string[];
  /** A minute at which all of them are under way or in their layover, if there is one. */
  minute?: number;
}

export function fleetFloor(busCase: Case): FleetFloor {
  const timetable = new Timetable(busCase);
  const chains = fewestChains(timetable);
  const busiest = busiestMoment(timetable);
  const isSimple = busiest.trips.length === chains.length;
  return {
    fewestBuses: chains.length,
    trips: (isSimple ? busiest.trips : unlinkableTrips(timetable, chains)).map((trip) => timetable.trips[trip].id),
    minute: isSimple ? busiest.minute : undefined,
  };
}

function busiestMoment({ start, end, rules, tripCount }: Timetable): { minute: number; trips: number[] } {
  let busiest = { minute: 0, trips: [] as number[] };
  let underWay: number[] = [];
  for (let trip = 0; trip < tripCount; trip++) {
    underWay = underWay.filter((other) => end[other] + rules.minLayoverMinutes > start[trip] + TIME_SLACK_MINUTES);
    underWay.push(trip);
    if (underWay.length > busiest.trips.length) busiest = { minute: start[trip], trips: [...underWay] };
  }
  return busiest;
}

/** König's theorem: the trips that alternating paths from the chains' ends leave but never enter. */
function unlinkableTrips(timetable: Timetable, chains: readonly number[][]): number[] {
  const previous = new Map(chains.flatMap((chain) => chain.slice(1).map((trip, at) => [trip, chain[at]])));
  const left = chains.map((chain) => chain[chain.length - 1]);
  const unentered = new Set(range(timetable.tripCount));
  for (const trip of left)
    for (const follower of unentered) {
      if (follower === trip || !timetable.canFollow(trip, follower)) continue;
      unentered.delete(follower);
      const displaced = previous.get(follower);
      if (displaced !== undefined) left.push(displaced);
    }
  return left.filter((trip) => unentered.has(trip)).sort((a, b) => a - b);
}
