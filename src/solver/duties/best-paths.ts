import type { Problem } from '../problem/problem';
import {
  FIRST_PASSAGE,
  IN_KWH,
  KM,
  OFFERED_KWH,
  OUT_KWH,
  PASSAGE_COUNT,
  PASSAGE_SIZE,
  type Passages,
} from './connection-cache';

/** One way from a trip to a later one. Trips are places in the list that the search was given. */
interface Link {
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
  place: number;
  before?: Label;
}

const MAX_LABELS = 10;

/** Keeps `labels` cheapest first, with none that another beats in both cost and charge. */
function insert(labels: Label[], cost: number, heldKwh: number, place: number, before?: Label): void {
  let at = 0;
  for (; at < labels.length && labels[at].cost <= cost; at++) if (labels[at].heldKwh >= heldKwh) return;
  let beaten = 0;
  while (at + beaten < labels.length && labels[at + beaten].heldKwh <= heldKwh) beaten++;
  labels.splice(at, beaten, { cost, heldKwh, place, before });
  if (labels.length <= MAX_LABELS) return;
  let closest = 1;
  for (at = 2; at < labels.length; at++)
    if (labels[at].heldKwh - labels[at - 1].heldKwh < labels[closest].heldKwh - labels[closest - 1].heldKwh)
      closest = at;
  labels.splice(closest, 1);
}

/** Finds chains whose trips are worth more than their deadheads cost: the pricing step of column generation. */
export class BestPaths {
  private readonly links: Link[][];

  /** `trips` are in order of departure. `costPerKm` includes the energy. */
  constructor(
    private readonly problem: Problem,
    passages: Passages,
    private readonly trips: readonly number[],
    private readonly depots: readonly number[],
    private readonly costPerKm: number,
  ) {
    const { timetable } = problem;
    const { records } = passages;
    this.links = trips.map((before) =>
      trips.flatMap((after, to) => {
        if (!timetable.canFollow(before, after)) return [];
        passages.reserve(1);
        const gap = passages.between(before, after);
        return Array.from({ length: records[gap + PASSAGE_COUNT] }, (_, index): Link => {
          const passage = gap + FIRST_PASSAGE + index * PASSAGE_SIZE;
          return {
            to,
            cost: records[passage + KM] * costPerKm,
            inKwh: records[passage + IN_KWH],
            offeredKwh: records[passage + OFFERED_KWH],
            outKwh: records[passage + OUT_KWH] + timetable.kwh[after],
          };
        });
      }),
    );
  }

  /** For each depot and last trip, the chain with the least deadhead cost less `worth`. A worth of NaN bars a trip. */
  find(worth: ArrayLike<number>): { cost: number; trips(): number[] }[] {
    return this.depots.flatMap((depot) =>
      this.endsAt(depot, worth).map(({ cost, label }) => ({ cost, trips: () => this.chainOf(label) })),
    );
  }

  private chainOf(last: Label): number[] {
    const chain = [];
    for (let label: Label | undefined = last; label; label = label.before) chain.unshift(this.trips[label.place]);
    return chain;
  }

  private endsAt(depot: number, worth: ArrayLike<number>): { cost: number; label: Label }[] {
    const { timetable, usableKwh, busCase } = this.problem;
    const { kwhPerKm } = busCase.bus;
    const labels = this.trips.map((): Label[] => []);
    const ends = [];
    for (const [place, trip] of this.trips.entries()) {
      if (Number.isNaN(worth[place])) continue;
      const here = labels[place];
      const outKm = timetable.km(depot, timetable.from[trip]);
      const morningKwh = usableKwh - outKm * kwhPerKm - timetable.kwh[trip];
      if (morningKwh >= 0) insert(here, outKm * this.costPerKm - worth[place], morningKwh, place);
      const homeKm = timetable.km(timetable.to[trip], depot);
      const label = here.find(({ heldKwh }) => heldKwh >= homeKm * kwhPerKm);
      if (label) ends.push({ cost: label.cost + homeKm * this.costPerKm, label });

      for (const { to, cost, inKwh, offeredKwh, outKwh } of this.links[place]) {
        if (Number.isNaN(worth[to])) continue;
        for (const before of here) {
          if (before.heldKwh < inKwh) continue;
          const chargedKwh = Math.min(usableKwh, before.heldKwh - inKwh + offeredKwh);
          if (chargedKwh >= outKwh) insert(labels[to], before.cost + cost - worth[to], chargedKwh - outKwh, to, before);
          // The labels after this one are dearer, and can be no fuller.
          if (chargedKwh === usableKwh) break;
        }
      }
    }
    return ends;
  }
}
