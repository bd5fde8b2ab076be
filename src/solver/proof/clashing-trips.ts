import { range } from '../numbers';
import { TIME_SLACK_MINUTES, type Timetable } from '../problem/timetable';

/** As many trips as time needs buses, of which no bus can go from one on to another in time. */
export interface Clash {
  /** In order of departure. Without a `minute`, each stands for the run that it starts. */
  trips: number[];
  /** A minute at which all of them are under way or in their layover, if there is one. */
  minute?: number;
}

/** `chains` must be the fewest that time allows. */
export function clashingTrips(timetable: Timetable, chains: readonly number[][]): Clash {
  const busiest = busiestMoment(timetable);
  return busiest.trips.length === chains.length ? busiest : { trips: unlinkableTrips(timetable, chains) };
}

export function busiestMoment(timetable: Timetable, among = range(timetable.tripCount)): Required<Clash> {
  const { start } = timetable;
  let busiest = { minute: 0, trips: [] as number[] };
  let underWay: number[] = [];
  for (const trip of among) {
    underWay = underWay.filter((other) => timetable.busyUntil(other) > start[trip] + TIME_SLACK_MINUTES);
    underWay.push(trip);
    if (underWay.length > busiest.trips.length) busiest = { minute: start[trip], trips: [...underWay] };
  }
  return busiest;
}

/** König's theorem: the runs that alternating paths from the chains' ends leave but never enter. */
function unlinkableTrips(timetable: Timetable, chains: readonly number[][]): number[] {
  const previous = new Map(chains.flatMap((chain) => chain.slice(1).map((trip, at) => [trip, chain[at]])));
  const left = chains.map((chain) => chain[chain.length - 1]);
  const unentered = new Set(timetable.runs.map(([first]) => first));
  for (const trip of left)
    for (const follower of unentered) {
      if (follower === trip || !timetable.canFollow(trip, follower)) continue;
      unentered.delete(follower);
      const displaced = previous.get(follower);
      if (displaced !== undefined) left.push(displaced);
    }
  const isLeft = new Set(left);
  return timetable.runs
    .filter((run) => unentered.has(run[0]) && isLeft.has(run[run.length - 1]))
    .map(([first]) => first);
}
