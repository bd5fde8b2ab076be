import { firstAtLeast } from '../numbers';
import { MOVES } from '../params';
import type { Timetable } from '../problem/timetable';
import type { Random } from '../runtime/random';

/** One chain's side of a move: it gives up its trips from `cut` up to `resume`. */
export interface Cutout {
  chain: number;
  cut: number;
  resume: number;
}

/** Two chains exchange what is cut out of them. Either part may be empty. */
export interface Move {
  one: Cutout;
  other: Cutout;
}

const followersByTimetable = new WeakMap<Timetable, Int32Array[]>();

/** For each trip, the trips that could follow it with the least waiting and driving. */
function nearFollowers(timetable: Timetable): Int32Array[] {
  const known = followersByTimetable.get(timetable);
  if (known) return known;
  const followers = timetable.trips.map((_, trip) => {
    if (!timetable.endsRun(trip)) return new Int32Array();
    const found: { follower: number; distance: number }[] = [];
    const first = firstAtLeast(timetable.start, timetable.end[trip]);
    for (let follower = first; follower < Math.min(timetable.tripCount, first + MOVES.followersScanned); follower++) {
      if (!timetable.canFollow(trip, follower)) continue;
      const driveMinutes = timetable.leastMinutes(timetable.to[trip], timetable.from[follower]);
      found.push({ follower, distance: timetable.start[follower] + MOVES.deadheadWeight * driveMinutes });
    }
    found.sort((a, b) => a.distance - b.distance);
    return Int32Array.from(found.slice(0, MOVES.nearFollowers), ({ follower }) => follower);
  });
  followersByTimetable.set(timetable, followers);
  return followers;
}

/** Holds which chain has which trips, and proposes exchanges of tails or segments that time allows. It cuts no run. */
export class Chains {
  readonly trips: number[][];
  private readonly chainOf: Int32Array;
  private readonly positionOf: Int32Array;
  private readonly followers: Int32Array[];
  /** Reused, since most are thrown out at once. */
  private readonly move: Move = { one: { chain: 0, cut: 0, resume: 0 }, other: { chain: 0, cut: 0, resume: 0 } };

  constructor(
    private readonly timetable: Timetable,
    chains: readonly number[][],
    private readonly random: Random,
  ) {
    this.trips = [...chains];
    this.chainOf = new Int32Array(timetable.tripCount).fill(-1);
    this.positionOf = new Int32Array(timetable.tripCount);
    this.followers = nearFollowers(timetable);
    chains.forEach((trips, chain) => this.set(chain, trips));
  }

  set(chain: number, trips: number[]): void {
    this.trips[chain] = trips;
    for (let position = 0; position < trips.length; position++) {
      this.chainOf[trips[position]] = chain;
      this.positionOf[trips[position]] = position;
    }
  }

  /** A chain's trips with what is cut out of it replaced by what is cut out of the donor. */
  tripsAfter({ chain, cut, resume }: Cutout, donor: Cutout): number[] {
    const trips = this.trips[chain];
    const result = trips.slice(0, cut);
    for (let at = donor.cut; at < donor.resume; at++) result.push(this.trips[donor.chain][at]);
    for (let at = resume; at < trips.length; at++) result.push(trips[at]);
    return result;
  }

  /** A random move that changes `chain`, or undefined where the one drawn does not fit the timetable. */
  propose(chain: number): Move | undefined {
    const { random } = this;
    const trips = this.trips[chain];
    const cut = this.betweenRuns(trips, random.below(trips.length + 1));

    if (cut > 0 && random.share() < MOVES.nearShare) {
      const followers = this.followers[trips[cut - 1]];
      if (!followers.length) return undefined;
      const follower = followers[(random.share() * random.share() * followers.length) | 0];
      const other = this.chainOf[follower];
      return other === chain || other < 0 ? undefined : this.exchange(chain, cut, other, this.positionOf[follower]);
    }
    // Any other chain takes over from the cut, which reaches idle buses and long waits as well.
    const other = random.below(this.trips.length);
    if (other === chain || cut === trips.length) return undefined;
    const otherTrips = this.trips[other];
    let otherCut = firstAtLeast(otherTrips, trips[cut]);
    while (otherCut > 0 && !this.timetable.canFollow(otherTrips[otherCut - 1], trips[cut])) otherCut--;
    return this.exchange(other, otherCut, chain, cut);
  }

  /** A position inside a run is moved to one of its ends. */
  private betweenRuns(trips: readonly number[], position: number): number {
    const { timetable } = this;
    if (position === trips.length || timetable.startsRun(trips[position])) return position;
    const step = this.random.share() < 0.5 ? -1 : 1;
    while (position < trips.length && !timetable.startsRun(trips[position])) position += step;
    return position;
  }

  /** The taker keeps its trips before `cut` and goes on with the giver's from `from`, for good or for a while. */
  private exchange(taker: number, cut: number, giver: number, from: number): Move | undefined {
    const { random, timetable } = this;
    const taking = this.trips[taker];
    const giving = this.trips[giver];
    const mayPrecede = (next: number) => from === 0 || timetable.canFollow(giving[from - 1], next);
    const takesDisplaced = cut === taking.length || mayPrecede(taking[cut]);

    let until = giving.length;
    let resume = taking.length;
    if (!takesDisplaced || random.share() >= MOVES.tailShare) {
      let isFound = false;
      resume = cut;
      for (until = from + 1; until <= giving.length; until++) {
        if (!timetable.endsRun(giving[until - 1])) continue;
        while (resume < taking.length && !timetable.canFollow(giving[until - 1], taking[resume])) resume++;
        if (resume > cut && !takesDisplaced) return undefined;
        const closes =
          until === giving.length ||
          (resume > cut ? timetable.canFollow(taking[resume - 1], giving[until]) : mayPrecede(giving[until]));
        isFound = closes && (until === giving.length || random.share() < MOVES.segmentEndShare);
        if (isFound) break;
      }
      if (!isFound) return undefined;
    }
    if (cut === 0 && from === 0 && resume === taking.length && until === giving.length) return undefined;
    const { one, other } = this.move;
    one.chain = taker;
    one.cut = cut;
    one.resume = resume;
    other.chain = giver;
    other.cut = from;
    other.resume = until;
    return this.move;
  }
}
