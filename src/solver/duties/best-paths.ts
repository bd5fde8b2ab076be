import { driveKwh } from '../../model/bus-types';
import { range } from '../numbers';
import { PRICING } from '../params';
import { filledKwh } from '../problem/connections';
import type { Problem, ProblemBusType } from '../problem/problem';
import {
  CONNECTION_COUNT,
  COST,
  FIRST_CONNECTION,
  IN_KWH,
  OFFERED_KWH,
  OUT_KWH,
  RECORD_SIZE,
} from './connection-cache';
import type { DutyPricer } from './pricer';

/** A connection to a later trip, with all that it offers bought. */
interface Edge {
  to: number;
  cost: number;
  inKwh: number;
  offeredKwh: number;
  /** On the way from the site, and on the trip that it leads to. */
  outKwh: number;
}

/** A chain so far, with the battery filled wherever it can be. */
interface Label {
  cost: number;
  heldKwh: number;
  trip: number;
  before?: Label;
}

/** Keeps `labels` cheapest first, with none that another beats in both cost and charge. */
function insert(labels: Label[], cost: number, heldKwh: number, trip: number, before?: Label): void {
  let at = 0;
  for (; at < labels.length && labels[at].cost <= cost; at++) if (labels[at].heldKwh >= heldKwh) return;
  let beaten = 0;
  while (at + beaten < labels.length && labels[at + beaten].heldKwh <= heldKwh) beaten++;
  labels.splice(at, beaten, { cost, heldKwh, trip, before });
  if (labels.length <= PRICING.labels.short) return;
  let closest = 1;
  for (at = 2; at < labels.length; at++)
    if (labels[at].heldKwh - labels[at - 1].heldKwh < labels[closest].heldKwh - labels[closest - 1].heldKwh)
      closest = at;
  labels.splice(closest, 1);
}

/** Finds chains whose trips' duals come to more than they cost: the pricing step of column generation. */
export class BestPaths {
  private readonly edges: Edge[][];
  private readonly bus: ProblemBusType;

  /** All energy counts at the lowest price. */
  constructor(
    private readonly problem: Problem,
    private readonly pricer: DutyPricer,
  ) {
    const { cache } = pricer;
    const { records } = cache;
    const trips = range(problem.timetable.tripCount);
    this.bus = problem.busTypes[cache.type];
    this.edges = trips.map((before) =>
      trips.flatMap((to) => {
        if (!problem.timetable.canFollow(before, to)) return [];
        cache.reserve(1);
        const gap = cache.gap(before, to);
        return range(records[gap + CONNECTION_COUNT]).map((index): Edge => {
          const at = gap + FIRST_CONNECTION + index * RECORD_SIZE;
          const [inKwh, outKwh] = [records[at + IN_KWH], records[at + OUT_KWH] + this.bus.tripKwh[to]];
          const cost = this.costOf(records[at + COST] + this.bus.tripCost[to], inKwh + outKwh);
          return { to, cost, inKwh, offeredKwh: records[at + OFFERED_KWH], outKwh };
        });
      }),
    );
  }

  /** For each depot and last trip, the chain with the least cost less `duals`. A dual of NaN bars a trip. */
  find(duals: ArrayLike<number>): { cost: number; trips(): number[] }[] {
    return this.pricer.depots.flatMap((depot) =>
      this.endsAt(depot, duals).map(({ cost, label }) => ({ cost, trips: () => chainOf(label) })),
    );
  }

  private costOf(cost: number, kwh: number): number {
    return cost + kwh * this.pricer.cache.lowestPricePerKwh;
  }

  private drive(origin: number, destination: number): { kwh: number; cost: number } {
    const { timetable } = this.problem;
    const way = { km: timetable.km(origin, destination), minutes: timetable.minutes(origin, destination) };
    const kwh = driveKwh(this.bus, way);
    return {
      kwh,
      cost: this.costOf(way.km * this.bus.deadheadCostPerKm + way.minutes * this.bus.costPerPaidMinute, kwh),
    };
  }

  private endsAt(depot: number, duals: ArrayLike<number>): { cost: number; label: Label }[] {
    const { timetable } = this.problem;
    const { from, to: ends } = timetable;
    const { usableKwh, tripKwh, tripCost } = this.bus;
    const labels = this.edges.map((): Label[] => []);
    const found = [];
    for (const [trip, here] of labels.entries()) {
      if (Number.isNaN(duals[trip])) continue;
      const [out, home] = [this.drive(depot, from[trip]), this.drive(ends[trip], depot)];
      const morningKwh = usableKwh - out.kwh - tripKwh[trip];
      if (morningKwh >= 0 && timetable.startsRun(trip))
        insert(here, out.cost + this.costOf(tripCost[trip], tripKwh[trip]) - duals[trip], morningKwh, trip);
      const label = here.find(({ heldKwh }) => heldKwh >= home.kwh);
      if (label && timetable.endsRun(trip)) found.push({ cost: label.cost + home.cost, label });
      for (const { to, cost, inKwh, offeredKwh, outKwh } of this.edges[trip]) {
        if (Number.isNaN(duals[to])) continue;
        for (const before of here) {
          const leavingKwh = filledKwh(usableKwh, before.heldKwh - inKwh, offeredKwh);
          if (leavingKwh >= outKwh) insert(labels[to], before.cost + cost - duals[to], leavingKwh - outKwh, to, before);
          // The labels after this one are dearer, and can be no fuller.
          if (leavingKwh === usableKwh) break;
        }
      }
    }
    return found;
  }
}

const chainOf = ({ before, trip }: Label): number[] => [...(before ? chainOf(before) : []), trip];
