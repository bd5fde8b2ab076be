import { groupBy } from '../../model/group-by';
import { firstAtLeast, range } from '../numbers';
import { TIME_SLACK_MINUTES, type Timetable } from '../problem/timetable';

const NONE = -1;

/** Chains of trips as a bipartite matching: each link saves one bus. */
class Matching {
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly departures: { stop: number; trips: number[]; starts: number[] }[];

  constructor(
    private readonly timetable: Timetable,
    chains: readonly number[][],
  ) {
    this.next = new Int32Array(timetable.tripCount).fill(NONE);
    this.previous = new Int32Array(timetable.tripCount).fill(NONE);
    for (const chain of chains) for (let at = 1; at < chain.length; at++) this.link(chain[at - 1], chain[at]);
    this.departures = [...groupBy(range(timetable.tripCount), (trip) => timetable.from[trip])].map(([stop, trips]) => ({
      stop,
      trips,
      starts: trips.map((trip) => timetable.start[trip]),
    }));
  }

  chains(): number[][] {
    return range(this.next.length)
      .filter((trip) => this.previous[trip] === NONE)
      .map((first) => {
        const chain = [];
        for (let trip = first; trip !== NONE; trip = this.next[trip]) chain.push(trip);
        return chain;
      });
  }

  /**
   * One breadth-first search from all the chains' ends, which makes up to `most` links along the shortest augmenting
   * paths. What can follow a trip at a stop is a tail of that stop's departures, so one mark a stop records the visits.
   */
  augment(most: number, ends: readonly number[]): number {
    const { timetable, next, previous } = this;
    const visitedFrom = this.departures.map(({ trips }) => trips.length);
    const reachedBy = new Int32Array(next.length);
    const rootOf = Int32Array.from(range(next.length));
    const queue = ends.filter((trip) => next[trip] === NONE);
    let made = 0;
    for (const trip of queue) {
      const ready = timetable.end[trip] + timetable.rules.minLayoverMinutes - TIME_SLACK_MINUTES;
      for (let group = 0; group < this.departures.length && next[rootOf[trip]] === NONE; group++) {
        const { stop, trips, starts } = this.departures[group];
        const earliest = ready + timetable.leastMinutes(timetable.to[trip], stop);
        const visited = visitedFrom[group];
        if (visited === 0 || starts[visited - 1] < earliest) continue;
        visitedFrom[group] = firstAtLeast(starts, earliest);
        for (let at = visitedFrom[group]; at < visited; at++) {
          const follower = trips[at];
          reachedBy[follower] = trip;
          if (previous[follower] !== NONE) {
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
    for (let follower = last; follower !== NONE;) {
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

/** Gives each trip in turn to the bus with the shortest deadhead to it, and of those the one that has waited longest. */
export function greedyChains(timetable: Timetable): number[][] {
  const chains: number[][] = [];
  for (let trip = 0; trip < timetable.tripCount; trip++) {
    let best: number[] | undefined;
    let bestScore = Infinity;
    for (const chain of chains) {
      const last = chain[chain.length - 1];
      if (!timetable.canFollow(last, trip)) continue;
      const score = timetable.leastMinutes(timetable.to[last], timetable.from[trip]) * 1000 + timetable.end[last];
      if (score < bestScore) [best, bestScore] = [chain, score];
    }
    if (best) best.push(trip);
    else chains.push([trip]);
  }
  return chains;
}

/**
 * Relinks the chains, changing little, until there are `target` of them or time allows no fewer.
 * `endOrder` says which chains to try to extend first.
 */
export function joinChains(
  timetable: Timetable,
  chains: readonly number[][],
  target = 0,
  endOrder: readonly number[] = range(timetable.tripCount),
): number[][] {
  const matching = new Matching(timetable, chains);
  for (let excess = chains.length - target; excess > 0;) {
    const made = matching.augment(excess, endOrder);
    if (!made) break;
    excess -= made;
  }
  return matching.chains();
}

/** Duties for the fewest buses that time allows, whatever the batteries. */
export const fewestChains = (timetable: Timetable): number[][] => joinChains(timetable, greedyChains(timetable));
