import { groupBy } from '../../model/group-by';
import { firstAtLeast, range } from '../numbers';
import { NO_TRIP, type Timetable } from '../problem/timetable';

/** Chains of trips as a bipartite matching: each link saves one bus. Kept links are made first, and never undone. */
class Matching {
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly departures: { stop: number; family: number; trips: number[]; starts: number[] }[];

  constructor(
    private readonly timetable: Timetable,
    chains: readonly number[][],
    private readonly keepsRoute = false,
  ) {
    this.next = new Int32Array(timetable.tripCount).fill(NO_TRIP);
    this.previous = new Int32Array(timetable.tripCount).fill(NO_TRIP);
    for (const chain of [...chains, ...timetable.runs])
      for (let at = 1; at < chain.length; at++) this.link(chain[at - 1], chain[at]);
    const { from, start, routeFamily, runs } = timetable;
    const groups = groupBy(
      runs.map(([first]) => first),
      (trip) => from[trip] + (keepsRoute ? routeFamily[trip] * timetable.stopCount : 0),
    );
    this.departures = [...groups.values()].map((trips) => ({
      stop: from[trips[0]],
      family: routeFamily[trips[0]],
      trips,
      starts: trips.map((trip) => start[trip]),
    }));
  }

  /** Makes links until there are `target` chains, or time allows no fewer. */
  joined(target = 0, endOrder: readonly number[] = range(this.next.length)): number[][] {
    for (let excess = this.next.filter((trip) => trip === NO_TRIP).length - target; excess > 0;) {
      const made = this.augment(excess, endOrder);
      if (!made) break;
      excess -= made;
    }
    return this.chains();
  }

  private chains(): number[][] {
    return range(this.next.length)
      .filter((trip) => this.previous[trip] === NO_TRIP)
      .map((first) => {
        const chain = [];
        for (let trip = first; trip !== NO_TRIP; trip = this.next[trip]) chain.push(trip);
        return chain;
      });
  }

  /**
   * One breadth-first search from all the chains' ends, which makes up to `most` links along the shortest augmenting
   * paths. What can follow a trip at a stop is a tail of that stop's departures, so one mark a stop records the visits.
   */
  private augment(most: number, ends: readonly number[]): number {
    const { timetable, next, previous } = this;
    const visitedFrom = this.departures.map(({ trips }) => trips.length);
    const reachedBy = new Int32Array(next.length);
    const rootOf = Int32Array.from(range(next.length));
    const queue = ends.filter((trip) => next[trip] === NO_TRIP);
    let made = 0;
    for (const trip of queue) {
      for (let group = 0; group < this.departures.length && next[rootOf[trip]] === NO_TRIP; group++) {
        const { stop, family, trips, starts } = this.departures[group];
        if (this.keepsRoute && family !== timetable.routeFamily[trip]) continue;
        const earliest = timetable.earliestStart(trip, timetable.leastMinutes(timetable.to[trip], stop));
        const visited = visitedFrom[group];
        if (visited === 0 || starts[visited - 1] < earliest) continue;
        visitedFrom[group] = firstAtLeast(starts, earliest);
        for (let at = visitedFrom[group]; at < visited; at++) {
          const follower = trips[at];
          reachedBy[follower] = trip;
          if (previous[follower] !== NO_TRIP) {
            rootOf[previous[follower]] = rootOf[trip];
            queue.push(previous[follower]);
            continue;
          }
          this.flipPath(follower, reachedBy);
          if (++made === most) return made;
          break;
        }
      }
    }
    return made;
  }

  private flipPath(last: number, reachedBy: Int32Array): void {
    for (let follower = last; follower !== NO_TRIP;) {
      const displaced = this.next[reachedBy[follower]];
      this.link(reachedBy[follower], follower);
      follower = displaced;
    }
  }

  private link(before: number, after: number): void {
    this.next[before] = after;
    this.previous[after] = before;
  }
}

/**
 * Gives each trip in turn to the bus with the shortest deadhead to it, and of those the one that has waited longest. A
 * change of route counts as a minute's drive.
 */
export function greedyChains(timetable: Timetable): number[][] {
  const chains: number[][] = [];
  for (let trip = 0; trip < timetable.tripCount; trip++) {
    let best: number[] | undefined;
    let bestScore = Infinity;
    for (const chain of chains) {
      const last = chain[chain.length - 1];
      if (!timetable.canFollow(last, trip)) continue;
      const driveMinutes = timetable.leastMinutes(timetable.to[last], timetable.from[trip]);
      const score = (driveMinutes + Number(timetable.changesRoute(last, trip))) * 1000 + timetable.end[last];
      if (score < bestScore) [best, bestScore] = [chain, score];
    }
    if (best) best.push(trip);
    else chains.push([trip]);
  }
  return chains;
}

/**
 * Relinks the chains, changing little, until there are `target` of them or time allows no fewer.
 * `endOrder` says which chains to try to extend first. Chains that end inside a run are joined in any case.
 */
export const joinChains = (
  timetable: Timetable,
  chains: readonly number[][],
  target?: number,
  endOrder?: readonly number[],
): number[][] => new Matching(timetable, chains).joined(target, endOrder);

/** The fewest buses that time allows if none changes route but on a kept link. */
export const fewestBusesOnOwnRoutes = (timetable: Timetable): number =>
  new Matching(timetable, [], true).joined().length;

/** Duties for the fewest buses that time allows, whatever the batteries. */
export const fewestChains = (timetable: Timetable): number[][] => joinChains(timetable, greedyChains(timetable));
