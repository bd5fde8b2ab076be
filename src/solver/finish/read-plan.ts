import type { Plan, PlannedBus } from '../../model/plan';
import { DAY_MINUTES, minuteOfDay } from '../../model/time';
import { isOpen, type ChargerLayout } from '../problem/chargers';
import type { Duty } from '../problem/duty';
import type { Sizes } from './dispatch';
import { stepShares } from '../problem/intervals';
import { sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import type { TimePartition } from '../problem/time-partition';
import { STRAIGHT } from '../problem/timetable';

/** What the scenarios are given: the investments and the charging. */
export interface Commitment extends Sizes {
  /** By site and slice of some time partition. */
  loadKw: number[][];
}

/** A plan file, read back into the solver's indices. */
export interface PlanDecisions extends Sizes {
  duties: Duty[];
  layout: ChargerLayout;
  /** By site and step. */
  stepLoadKw: Float64Array[];
  /** The sites with a charger, PV or storage. */
  isUsed: boolean[];
}

export type SizeName = keyof Sizes;

/** A size below this is a trace that rounding left, and counts as not built. */
const MIN_BUILT = 0.01;

export function planDecisions(problem: Problem, plan: Plan): PlanDecisions {
  const { sites, chargerTypes, timetable } = problem;
  const layout = sites.map(({ id }) =>
    chargerTypes.map((type) => plan.chargers.filter((one) => one.site === id && one.type === type.id).length),
  );
  const sizesOf = (size: SizeName) =>
    sites
      .map(({ id }) => plan.sites.find(({ stop }) => stop === id)?.[size] ?? 0)
      .map((built) => (built < MIN_BUILT ? 0 : built));
  const [pvKw, storageKwh] = [sizesOf('pvKw'), sizesOf('storageKwh')];
  const siteOfCharger = new Map(plan.chargers.map(({ id, site }) => [id, timetable.stopIds.indexOf(site)]));
  const tripIndex = new Map(timetable.trips.map(({ id }, trip) => [id, trip]));
  return {
    duties: plan.buses
      .map((bus) => dutyOf(problem, bus, layout, tripIndex, siteOfCharger))
      .filter(({ trips }) => trips.length),
    layout,
    pvKw,
    storageKwh,
    stepLoadKw: stepLoads(problem, plan, siteOfCharger),
    isUsed: layout.map((counts, site) => isOpen(counts) || pvKw[site] + storageKwh[site] > 0),
  };
}

type Indices = ReadonlyMap<string, number>;

function dutyOf(
  { timetable }: Problem,
  bus: PlannedBus,
  layout: ChargerLayout,
  tripIndex: Indices,
  siteOfCharger: Indices,
) {
  const duty: Duty = { depot: timetable.stopIds.indexOf(bus.depot), trips: [], via: [] };
  let chargedAt: number | undefined;
  let reached: string[] = [];
  for (const activity of bus.activities) {
    if (activity.kind === 'charge') chargedAt = siteOfCharger.get(activity.charger);
    if (activity.kind === 'deadhead') reached.push(activity.to);
    const trip = activity.kind === 'trip' ? tripIndex.get(activity.trip) : undefined;
    if (trip === undefined) continue;
    const before = duty.trips.at(-1);
    if (before !== undefined) {
      const detour = reached.length > 1 ? timetable.stopIds.indexOf(reached[0]) : undefined;
      // A bus that waits beside a charger could use it, though this plan does not.
      const beside = [timetable.to[before], timetable.from[trip]].find((stop) => layout[stop] && isOpen(layout[stop]));
      duty.via.push(chargedAt ?? detour ?? beside ?? STRAIGHT);
    }
    duty.trips.push(trip);
    [chargedAt, reached] = [undefined, []];
  }
  return duty;
}

function stepLoads(problem: Problem, plan: Plan, siteOfCharger: Indices): Float64Array[] {
  const loadKw = problem.sites.map(() => new Float64Array(problem.stepCount));
  for (const session of plan.buses.flatMap(({ activities }) => activities)) {
    if (session.kind !== 'charge' || session.end <= session.start) continue;
    const minutes = session.end - session.start;
    const load = loadKw[siteOfCharger.get(session.charger) ?? 0];
    const start = minuteOfDay(session.start);
    const parts = [
      { start, end: Math.min(start + minutes, DAY_MINUTES) },
      { start: 0, end: start + minutes - DAY_MINUTES },
    ];
    for (const part of parts)
      for (const [step, share] of stepShares(problem, { ...part, slice: 0, stays: [] }))
        load[step] += (session.kwh * share * ((part.end - part.start) / minutes) * 60) / problem.busCase.stepMinutes;
  }
  return loadKw;
}

/** A plan's investments, and its charging as the mean of each slice. */
export function commitmentOn(partition: TimePartition, { pvKw, storageKwh, stepLoadKw }: PlanDecisions): Commitment {
  const meansOf = (load: Float64Array) =>
    partition.slices.map(({ steps }) => sumOf(steps, (step) => load[step]) / steps.length);
  return { pvKw, storageKwh, loadKw: stepLoadKw.map(meansOf) };
}

/** In the order of a cut's slopes. */
export const pointOf = ({ loadKw, pvKw, storageKwh }: Commitment): Float64Array =>
  Float64Array.from(loadKw.flatMap((load, site) => [...load, pvKw[site], storageKwh[site]]));

export const dailyCostOf = ({ costs }: Problem, size: SizeName): number =>
  size === 'pvKw' ? costs.pvPerKw : costs.storagePerKwh;
