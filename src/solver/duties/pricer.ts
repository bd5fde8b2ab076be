import { DAY_MINUTES } from '../../model/time';
import type { Problem } from '../problem/problem';
import { TIME_SLACK_MINUTES } from '../problem/timetable';
import type { Duty } from '../problem/duty';
import {
  FIRST_PASSAGE,
  IN_KWH,
  KM,
  MIN_KM,
  OFFER_COUNT,
  OFFERS,
  OUT_KWH,
  PASSAGE_COUNT,
  PASSAGE_SIZE,
  Passages,
  SITE,
} from './connection-cache';
import { BatteryLabel } from './battery-label';
import type { ChargingPrices } from './charging-prices';

/** How many ways through a duty are followed at once. A short duty can afford more. */
const MAX_TANKS = { short: 10, long: 4 };
const MAX_TRIPS_OF_SHORT_DUTY = 8;
const MAX_DEPOTS_TRIED = 4;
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

/** Prices a chain of trips: picks its depot and the site of each layover, and penalties each missing kWh. */
export class DutyPricer {
  readonly passages: Passages;
  /** Gaps crossed so far, which is the search's measure of work. */
  work = 0;
  /** Of the chain priced last. */
  shortKwh = 0;
  /** A typical price, at which energy still in the battery is valued when ways are compared. */
  marginalCostPerKwh = 0;
  lowestPricePerKwh = 0;
  /** Those that can charge. */
  readonly depots: number[];
  private readonly costPerKm: number;
  private readonly records: Float64Array;
  private labels: BatteryLabel[] = [];
  private branches: BatteryLabel[] = [];
  private readonly trailParents: number[] = [];
  private readonly trailPassages: number[] = [];
  private trailLength = 0;
  private readonly gaps: number[] = [];
  private readonly pullKm: Float64Array;
  private bestDepot = 0;

  constructor(
    private readonly problem: Problem,
    private readonly tariffs: readonly ChargingPrices[],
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
  price(trips: readonly number[], penaltyPerKwh: number, limit = Infinity): number {
    const { pullKm, depots } = this;
    const leastCost = this.scan(trips);

    let best = Infinity;
    let bestShortKwh = Infinity;
    for (let tried = 0; tried < MAX_DEPOTS_TRIED; tried++) {
      let nearest = 0;
      for (let at = 1; at < depots.length; at++) if (pullKm[at] < pullKm[nearest]) nearest = at;
      if (pullKm[nearest] === Infinity) break;
      if (leastCost + pullKm[nearest] * this.lowestCostPerKm >= Math.min(best, limit)) break;
      pullKm[nearest] = Infinity;
      const label = this.drive(trips, depots[nearest], penaltyPerKwh);
      if (label.score >= best) continue;
      best = label.score;
      bestShortKwh = label.shortKwh;
      this.bestDepot = depots[nearest];
    }
    this.shortKwh = bestShortKwh;
    if (best < Infinity || limit < Infinity) return best;
    // No depot reaches both ends: fined as several batteries, so that the search can still work its way out.
    this.bestDepot = depots[0];
    this.shortKwh = 4 * this.problem.usableKwh;
    return this.shortKwh * penaltyPerKwh;
  }

  /** A quick floor under `price`. */
  leastPrice(trips: readonly number[]): number {
    const leastCost = this.scan(trips);
    let leastKm = Infinity;
    for (let at = 0; at < this.pullKm.length; at++) leastKm = Math.min(leastKm, this.pullKm[at]);
    return leastKm < Infinity ? leastCost + leastKm * this.lowestCostPerKm : 0;
  }

  /** As `price`, with all that was chosen. */
  describe(trips: number[], penaltyPerKwh: number): PricedDuty {
    const { timetable, usableKwh } = this.problem;
    const { records } = this;
    const cost = this.price(trips, penaltyPerKwh);
    const { bestDepot: depot, shortKwh } = this;
    const night = this.passages.night(trips[trips.length - 1], trips[0], depot);
    const chosen = this.gaps.slice(0, trips.length - 1).map((gap) => gap + FIRST_PASSAGE);
    const boughtKwh = trips.map(() => 0);
    if (records[night + KM] < Infinity) {
      let { trail } = this.drive(trips, depot, penaltyPerKwh);
      for (let gap = chosen.length - 1; gap >= 0; gap--) {
        if (records[this.gaps[gap] + PASSAGE_COUNT] === 1) continue;
        chosen[gap] = this.trailPassages[trail];
        trail = this.trailParents[trail];
      }
      const label = new BatteryLabel(usableKwh, boughtKwh);
      label.fill();
      label.burn(records[night + OUT_KWH]);
      chosen.forEach((passage, gap) => this.cross(label, timetable.kwh[trips[gap]], passage, gap));
      this.endDay(label, timetable.kwh[trips[chosen.length]], night, chosen.length);
    }
    return { depot, trips, via: chosen.map((passage) => records[passage + SITE] | 0), cost, shortKwh, boughtKwh };
  }

  /** Fills `gaps` and `pullKm`, and returns the least that the trips and the gaps between them can cost. */
  private scan(trips: readonly number[]): number {
    const { timetable, busCase } = this.problem;
    const { gaps, pullKm, depots } = this;
    const first = trips[0];
    const last = trips[trips.length - 1];
    this.passages.reserve(trips.length + MAX_DEPOTS_TRIED + 1);
    let tripKwh = timetable.kwh[last];
    let leastKm = 0;
    for (let gap = 0; gap < trips.length - 1; gap++) {
      gaps[gap] = this.passages.between(trips[gap], trips[gap + 1]);
      leastKm += this.records[gaps[gap] + MIN_KM];
      tripKwh += timetable.kwh[trips[gap]];
    }
    this.work += trips.length / 2 + 2 + PASSAGE_WORK * this.passages.written;
    this.passages.written = 0;
    for (let at = 0; at < depots.length; at++)
      pullKm[at] = timetable.km(depots[at], timetable.from[first]) + timetable.km(timetable.to[last], depots[at]);
    return leastKm * this.costPerKm + (tripKwh + leastKm * busCase.bus.kwhPerKm) * this.lowestPricePerKwh;
  }

  private cross(label: BatteryLabel, tripKwh: number, passage: number, gap: number): void {
    this.reachSite(label, tripKwh, passage, gap);
    const outKwh = this.records[passage + OUT_KWH];
    if (outKwh > 0) label.burn(outKwh);
  }

  /** Rule 6: the bus must be full again, so all that it then holds is bought and the rest is short. */
  private endDay(label: BatteryLabel, tripKwh: number, night: number, gap: number): void {
    this.reachSite(label, tripKwh, night, gap);
    label.burn(this.problem.usableKwh);
  }

  private reachSite(label: BatteryLabel, tripKwh: number, passage: number, gap: number): void {
    const { records } = this;
    label.paid += records[passage + KM] * this.costPerKm;
    label.burn(tripKwh + records[passage + IN_KWH]);
    label.accept(records, passage + OFFERS, records[passage + OFFER_COUNT] | 0, gap);
  }

  /** The best label at the end of the day, with the duty's whole cost as its score. */
  private drive(trips: readonly number[], depot: number, penaltyPerKwh: number): BatteryLabel {
    const { timetable, usableKwh } = this.problem;
    const first = trips[0];
    const last = trips[trips.length - 1];
    const night = this.passages.night(last, first, depot);
    this.trailLength = 0;
    this.labels[0] ??= new BatteryLabel(usableKwh);
    this.labels[0].fill();
    this.labels[0].burn(this.records[night + OUT_KWH]);
    const maxLabels = MAX_TANKS[trips.length <= MAX_TRIPS_OF_SHORT_DUTY ? 'short' : 'long'];
    let count = 1;
    for (let gap = 0; gap < trips.length - 1; gap++) {
      const passageCount = this.records[this.gaps[gap] + PASSAGE_COUNT] | 0;
      const passage = this.gaps[gap] + FIRST_PASSAGE;
      const tripKwh = timetable.kwh[trips[gap]];
      this.work += count * passageCount;
      if (passageCount > 1) count = this.branch(count, tripKwh, passage, passageCount, penaltyPerKwh, maxLabels);
      else for (let at = 0; at < count; at++) this.cross(this.labels[at], tripKwh, passage, gap);
    }
    const awayMinutes =
      timetable.end[last] + timetable.minutes(timetable.to[last], depot) - timetable.leavesAt(depot, first);
    const lateMinutes = Math.max(0, awayMinutes - DAY_MINUTES - TIME_SLACK_MINUTES);
    let best = this.labels[0];
    for (let at = 0; at < count; at++) {
      const label = this.labels[at];
      this.endDay(label, timetable.kwh[last], night, 0);
      label.shortKwh += lateMinutes;
      label.score = label.paid + label.shortKwh * penaltyPerKwh;
      if (label.score < best.score) best = label;
    }
    return best;
  }

  /** Sends every label through every passage, and keeps a few that no other beats in both cost and charge. */
  private branch(
    count: number,
    tripKwh: number,
    first: number,
    passageCount: number,
    penaltyPerKwh: number,
    maxLabels: number,
  ): number {
    const { labels, branches } = this;
    let made = 0;
    for (let at = 0; at < count; at++)
      for (let passage = first; passage < first + passageCount * PASSAGE_SIZE; passage += PASSAGE_SIZE) {
        const label = (branches[made] ??= new BatteryLabel(this.problem.usableKwh));
        label.copy(labels[at]);
        this.cross(label, tripKwh, passage, 0);
        label.rank(this.marginalCostPerKwh, penaltyPerKwh);
        this.trailParents[this.trailLength] = label.trail;
        this.trailPassages[this.trailLength] = passage;
        label.trail = this.trailLength++;
        let place = made++;
        for (; place > 0 && branches[place - 1].score > label.score; place--) branches[place] = branches[place - 1];
        branches[place] = label;
      }
    let kept = 1;
    for (let at = 1; at < made; at++) {
      const label = branches[at];
      const gainKwh = label.heldKwh - branches[kept - 1].heldKwh;
      if (gainKwh <= IGNORED_KWH || gainKwh * penaltyPerKwh <= label.score - branches[kept - 1].score) continue;
      branches[at] = branches[kept];
      branches[kept++] = label;
    }
    for (; kept > maxLabels; kept--) {
      let closest = 1;
      for (let at = 2; at < kept - 1; at++)
        if (branches[at].heldKwh - branches[at - 1].heldKwh < branches[closest].heldKwh - branches[closest - 1].heldKwh)
          closest = at;
      const dropped = branches[closest];
      for (let at = closest; at < kept - 1; at++) branches[at] = branches[at + 1];
      branches[kept - 1] = dropped;
    }
    this.labels = branches;
    this.branches = labels;
    return kept;
  }
}
