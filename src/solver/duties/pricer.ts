import { DAY_MINUTES } from '../../model/time';
import type { Problem } from '../problem/problem';
import { TIME_SLACK_MINUTES } from '../problem/timetable';
import type { Duty } from '../problem/duty';
import {
  FIRST_PASSAGE,
  IN_KWH,
  KM,
  LEAST_KM,
  OFFER_COUNT,
  OFFERS,
  OUT_KWH,
  PASSAGE_COUNT,
  PASSAGE_SIZE,
  Passages,
  SITE,
} from './connection-cache';
import { Tank } from './battery-label';
import type { SiteTariff } from './charging-prices';

/** How many ways through a duty are followed at once. A short duty can afford more. */
const MOST_TANKS = { short: 10, long: 4 };
const MOST_TRIPS_OF_SHORT_DUTY = 8;
const MOST_DEPOTS_TRIED = 4;
/** Working a passage out takes as long as crossing this many gaps. */
const PASSAGE_WORK = 4;
/** A shortfall below this is rounding. */
export const IGNORED_KWH = 1e-6;

export interface PricedDuty extends Duty {
  cost: number;
  shortKwh: number;
  /** By gap, with the night last. */
  boughtKwh: number[];
}

/** Prices a chain of trips: picks its depot and the site of each layover, and fines each missing kWh. */
export class DutyPricer {
  readonly passages: Passages;
  /** Gaps crossed so far, which is the search's measure of work. */
  work = 0;
  /** Of the chain priced last. */
  shortKwh = 0;
  /** A typical price, at which energy still in the battery is valued when ways are compared. */
  worthPerKwh = 0;
  lowestPricePerKwh = 0;
  /** Those that can charge. */
  readonly depots: number[];
  private readonly costPerKm: number;
  private readonly records: Float64Array;
  private tanks: Tank[] = [];
  private branches: Tank[] = [];
  private readonly trailParents: number[] = [];
  private readonly trailPassages: number[] = [];
  private trailLength = 0;
  private readonly gaps: number[] = [];
  private readonly pullKm: Float64Array;
  private bestDepot = 0;

  constructor(
    private readonly problem: Problem,
    private readonly tariffs: readonly SiteTariff[],
  ) {
    this.passages = new Passages(problem, tariffs);
    this.records = this.passages.records;
    this.costPerKm = problem.busCase.deadhead.costPerKm;
    const charging = problem.timetable.depots.filter((depot) => tariffs[depot].busKw > 0);
    this.depots = charging.length ? charging : problem.timetable.depots;
    this.pullKm = new Float64Array(this.depots.length);
    this.refresh();
  }

  /** Of a deadhead, with its energy. */
  get lowestCostPerKm(): number {
    return this.costPerKm + this.lowestPricePerKwh * this.problem.busCase.bus.kwhPerKm;
  }

  /** To be called whenever the tariffs have changed. */
  refresh(): void {
    this.passages.forget();
    const lowest = Math.min(...this.tariffs.filter(({ busKw }) => busKw > 0).map(({ lowestPrice }) => lowestPrice));
    this.lowestPricePerKwh = Number.isFinite(lowest) ? lowest : 0;
  }

  /** The chain's cost without the bus; or Infinity, quickly, where it surely comes to `limit` or more. */
  price(trips: readonly number[], finePerKwh: number, limit = Infinity): number {
    const { pullKm, depots } = this;
    const leastCost = this.scan(trips);

    let best = Infinity;
    let bestShortKwh = Infinity;
    for (let tried = 0; tried < MOST_DEPOTS_TRIED; tried++) {
      let nearest = 0;
      for (let at = 1; at < depots.length; at++) if (pullKm[at] < pullKm[nearest]) nearest = at;
      if (pullKm[nearest] === Infinity) break;
      if (leastCost + pullKm[nearest] * this.lowestCostPerKm >= Math.min(best, limit)) break;
      pullKm[nearest] = Infinity;
      const tank = this.drive(trips, depots[nearest], finePerKwh);
      if (tank.score >= best) continue;
      best = tank.score;
      bestShortKwh = tank.shortKwh;
      this.bestDepot = depots[nearest];
    }
    this.shortKwh = bestShortKwh;
    if (best < Infinity || limit < Infinity) return best;
    // No depot reaches both ends: fined as several batteries, so that the search can still work its way out.
    this.bestDepot = depots[0];
    this.shortKwh = 4 * this.problem.usableKwh;
    return this.shortKwh * finePerKwh;
  }

  /** A quick floor under `price`. */
  leastPrice(trips: readonly number[]): number {
    const leastCost = this.scan(trips);
    let leastKm = Infinity;
    for (let at = 0; at < this.pullKm.length; at++) leastKm = Math.min(leastKm, this.pullKm[at]);
    return leastKm < Infinity ? leastCost + leastKm * this.lowestCostPerKm : 0;
  }

  /** As `price`, with all that was chosen. */
  describe(trips: number[], finePerKwh: number): PricedDuty {
    const { timetable, usableKwh } = this.problem;
    const { records } = this;
    const cost = this.price(trips, finePerKwh);
    const { bestDepot: depot, shortKwh } = this;
    const night = this.passages.night(trips[trips.length - 1], trips[0], depot);
    const chosen = this.gaps.slice(0, trips.length - 1).map((gap) => gap + FIRST_PASSAGE);
    const boughtKwh = trips.map(() => 0);
    if (records[night + KM] < Infinity) {
      let { trail } = this.drive(trips, depot, finePerKwh);
      for (let gap = chosen.length - 1; gap >= 0; gap--) {
        if (records[this.gaps[gap] + PASSAGE_COUNT] === 1) continue;
        chosen[gap] = this.trailPassages[trail];
        trail = this.trailParents[trail];
      }
      const tank = new Tank(usableKwh, boughtKwh);
      tank.fill();
      tank.burn(records[night + OUT_KWH]);
      chosen.forEach((passage, gap) => this.cross(tank, timetable.kwh[trips[gap]], passage, gap));
      this.endDay(tank, timetable.kwh[trips[chosen.length]], night, chosen.length);
    }
    return { depot, trips, via: chosen.map((passage) => records[passage + SITE] | 0), cost, shortKwh, boughtKwh };
  }

  /** Fills `gaps` and `pullKm`, and returns the least that the trips and the gaps between them can cost. */
  private scan(trips: readonly number[]): number {
    const { timetable, busCase } = this.problem;
    const { gaps, pullKm, depots } = this;
    const first = trips[0];
    const last = trips[trips.length - 1];
    this.passages.reserve(trips.length + MOST_DEPOTS_TRIED + 1);
    let tripKwh = timetable.kwh[last];
    let leastKm = 0;
    for (let gap = 0; gap < trips.length - 1; gap++) {
      gaps[gap] = this.passages.between(trips[gap], trips[gap + 1]);
      leastKm += this.records[gaps[gap] + LEAST_KM];
      tripKwh += timetable.kwh[trips[gap]];
    }
    this.work += trips.length / 2 + 2 + PASSAGE_WORK * this.passages.written;
    this.passages.written = 0;
    for (let at = 0; at < depots.length; at++)
      pullKm[at] = timetable.km(depots[at], timetable.from[first]) + timetable.km(timetable.to[last], depots[at]);
    return leastKm * this.costPerKm + (tripKwh + leastKm * busCase.bus.kwhPerKm) * this.lowestPricePerKwh;
  }

  private cross(tank: Tank, tripKwh: number, passage: number, gap: number): void {
    this.reachSite(tank, tripKwh, passage, gap);
    const outKwh = this.records[passage + OUT_KWH];
    if (outKwh > 0) tank.burn(outKwh);
  }

  /** Rule 6: the bus must be full again, so all that it then holds is bought and the rest is short. */
  private endDay(tank: Tank, tripKwh: number, night: number, gap: number): void {
    this.reachSite(tank, tripKwh, night, gap);
    tank.burn(this.problem.usableKwh);
  }

  private reachSite(tank: Tank, tripKwh: number, passage: number, gap: number): void {
    const { records } = this;
    tank.paid += records[passage + KM] * this.costPerKm;
    tank.burn(tripKwh + records[passage + IN_KWH]);
    tank.accept(records, passage + OFFERS, records[passage + OFFER_COUNT] | 0, gap);
  }

  /** The best tank at the end of the day, with the duty's whole cost as its score. */
  private drive(trips: readonly number[], depot: number, finePerKwh: number): Tank {
    const { timetable, usableKwh } = this.problem;
    const first = trips[0];
    const last = trips[trips.length - 1];
    const night = this.passages.night(last, first, depot);
    this.trailLength = 0;
    this.tanks[0] ??= new Tank(usableKwh);
    this.tanks[0].fill();
    this.tanks[0].burn(this.records[night + OUT_KWH]);
    const mostTanks = MOST_TANKS[trips.length <= MOST_TRIPS_OF_SHORT_DUTY ? 'short' : 'long'];
    let count = 1;
    for (let gap = 0; gap < trips.length - 1; gap++) {
      const passageCount = this.records[this.gaps[gap] + PASSAGE_COUNT] | 0;
      const passage = this.gaps[gap] + FIRST_PASSAGE;
      const tripKwh = timetable.kwh[trips[gap]];
      this.work += count * passageCount;
      if (passageCount > 1) count = this.branch(count, tripKwh, passage, passageCount, finePerKwh, mostTanks);
      else for (let at = 0; at < count; at++) this.cross(this.tanks[at], tripKwh, passage, gap);
    }
    const awayMinutes =
      timetable.end[last] + timetable.minutes(timetable.to[last], depot) - timetable.leavesAt(depot, first);
    const lateMinutes = Math.max(0, awayMinutes - DAY_MINUTES - TIME_SLACK_MINUTES);
    let best = this.tanks[0];
    for (let at = 0; at < count; at++) {
      const tank = this.tanks[at];
      this.endDay(tank, timetable.kwh[last], night, 0);
      tank.shortKwh += lateMinutes;
      tank.score = tank.paid + tank.shortKwh * finePerKwh;
      if (tank.score < best.score) best = tank;
    }
    return best;
  }

  /** Sends every tank through every passage, and keeps a few that no other beats in both cost and charge. */
  private branch(
    count: number,
    tripKwh: number,
    first: number,
    passageCount: number,
    finePerKwh: number,
    mostTanks: number,
  ): number {
    const { tanks, branches } = this;
    let made = 0;
    for (let at = 0; at < count; at++)
      for (let passage = first; passage < first + passageCount * PASSAGE_SIZE; passage += PASSAGE_SIZE) {
        const tank = (branches[made] ??= new Tank(this.problem.usableKwh));
        tank.copy(tanks[at]);
        this.cross(tank, tripKwh, passage, 0);
        tank.rank(this.worthPerKwh, finePerKwh);
        this.trailParents[this.trailLength] = tank.trail;
        this.trailPassages[this.trailLength] = passage;
        tank.trail = this.trailLength++;
        let place = made++;
        for (; place > 0 && branches[place - 1].score > tank.score; place--) branches[place] = branches[place - 1];
        branches[place] = tank;
      }
    let kept = 1;
    for (let at = 1; at < made; at++) {
      const tank = branches[at];
      const gainKwh = tank.heldKwh - branches[kept - 1].heldKwh;
      if (gainKwh <= IGNORED_KWH || gainKwh * finePerKwh <= tank.score - branches[kept - 1].score) continue;
      branches[at] = branches[kept];
      branches[kept++] = tank;
    }
    for (; kept > mostTanks; kept--) {
      let closest = 1;
      for (let at = 2; at < kept - 1; at++)
        if (branches[at].heldKwh - branches[at - 1].heldKwh < branches[closest].heldKwh - branches[closest - 1].heldKwh)
          closest = at;
      const dropped = branches[closest];
      for (let at = closest; at < kept - 1; at++) branches[at] = branches[at + 1];
      branches[kept - 1] = dropped;
    }
    this.tanks = branches;
    this.branches = tanks;
    return kept;
  }
}
