import { max } from 'd3-array';
import { DEFAULT_BUS_TYPE_ID } from '../../model/bus-types';
import { dayPlansOf } from '../../model/days';
import type { ChargeActivity, Charger, Plan, PlannedBus } from '../../model/plan';
import { DAY_MINUTES, minuteOfDay } from '../../model/time';
import { sumOf } from '../numbers';
import { isOpen, type ChargerLayout } from '../problem/chargers';
import { connect } from '../problem/connections';
import { stepKwPerKwh, type Decisions } from '../problem/decisions';
import type { Duty } from '../problem/duty';
import { stepShares } from '../problem/intervals';
import type { Problem, Town } from '../problem/problem';
import { bySize, isSupply, suppliesAt, type CeilingName } from '../problem/sizes';
import { meterPeriods, stepPartition } from '../problem/time-partition';
import { STRAIGHT } from '../problem/timetable';

/** One day type of a plan file, read back into the solver's indices. */
export interface PlanDecisions extends Pick<Decisions, 'layout' | 'sizes'> {
  duties: Duty[];
  /** By site and step. */
  stepLoadKw: Float64Array[];
  /** The sites with a charger, PV or storage. */
  isUsed: boolean[];
}

/** A size below this is a trace that rounding left, and counts as not built. */
const MIN_BUILT = 0.01;

export const layoutOf = ({ sites, chargerTypes }: Town, chargers: readonly Charger[]): ChargerLayout =>
  sites.map(({ id }) =>
    chargerTypes.map((type) => chargers.filter((one) => one.site === id && one.type === type.id).length),
  );

const siteOfChargers = ({ timetable }: Problem, { chargers }: Plan): Indices =>
  new Map(chargers.map(({ id, site }) => [id, timetable.stopIds.indexOf(site)]));

/** They may come from another case. A type or a depot that this one lacks is then -1, and a trip is left out. */
export function dutiesOf(problem: Problem, plan: Plan): Duty[] {
  const [layout, siteOfCharger] = [layoutOf(problem, plan.chargers), siteOfChargers(problem, plan)];
  const tripIndex = new Map(problem.timetable.trips.map(({ id }, trip) => [id, trip]));
  return plan.buses
    .map((bus) => dutyOf(problem, bus, layout, tripIndex, siteOfCharger))
    .filter(({ trips }) => trips.length);
}

/** The sizes are those of the whole plan, and the duties and loads those of the problem's day type. */
export function planDecisions(problem: Problem, plan: Plan): PlanDecisions {
  const { sites } = problem;
  const dayPlan = { ...plan, ...(problem.index > 0 && plan.moreDays?.find(({ day }) => day === problem.id)) };
  const layout = layoutOf(problem, plan.chargers);
  const sizes = bySize((size) =>
    sites.map(({ id }) => {
      const built = isSupply(size)
        ? plan.sites.find(({ stop }) => stop === id)?.[size]
        : ceilingOf(problem, plan, id, size);
      return built && built >= MIN_BUILT ? built : 0;
    }),
  );
  return {
    duties: dutiesOf(problem, dayPlan),
    layout,
    sizes,
    stepLoadKw: stepLoads(problem, dayPlan, siteOfChargers(problem, plan)),
    isUsed: layout.map((counts, site) => isOpen(counts) || suppliesAt(sizes, site)),
  };
}

function ceilingOf(problem: Problem, plan: Plan, stop: string, size: CeilingName): number {
  if (!problem.sizeCosts[size]) return 0;
  const scenarios = dayPlansOf(plan).flatMap(({ dispatch }) => dispatch);
  const days = scenarios.flatMap(({ sites }) => sites.filter((site) => site.stop === stop));
  if (size === 'connectionKw')
    return max(days, ({ importKw = [], exportKw = [] }) => max([...importKw, ...exportKw])) ?? 0;
  const meters = meterPeriods(problem, stepPartition(problem));
  return (
    max(days, ({ importKw = [] }) =>
      max(meters, (steps) => sumOf(steps, ([step, share]) => share * (importKw[step] ?? 0))),
    ) ?? 0
  );
}

type Indices = ReadonlyMap<string, number>;

function dutyOf(problem: Problem, bus: PlannedBus, layout: ChargerLayout, tripIndex: Indices, siteOfCharger: Indices) {
  const { timetable, busTypes } = problem;
  const type = busTypes.findIndex(({ id }) => id === (bus.type ?? problem.busCase.bus.id ?? DEFAULT_BUS_TYPE_ID));
  const duty: Duty = { type, depot: timetable.stopIds.indexOf(bus.depot), trips: [], via: [] };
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
      const cost = (site: number) => connect(problem, type, before, trip, site).cost;
      const beside = [timetable.to[before], timetable.from[trip]].find(
        (stop) => type >= 0 && layout[stop] && isOpen(layout[stop]) && cost(stop) <= cost(STRAIGHT) + 1e-9,
      );
      duty.via.push(chargedAt ?? detour ?? beside ?? STRAIGHT);
    }
    duty.trips.push(trip);
    [chargedAt, reached] = [undefined, []];
  }
  return duty;
}

function stepLoads(problem: Problem, plan: Plan, siteOfCharger: Indices): Float64Array[] {
  const sessions = plan.buses.flatMap(({ activities }) => activities).filter((activity) => activity.kind === 'charge');
  return problem.sites.map((_, site) =>
    sessionLoadKw(
      problem,
      sessions.filter(({ charger }) => (siteOfCharger.get(charger) ?? 0) === site),
    ),
  );
}

/** What some sessions draw from their site, by step. */
export function sessionLoadKw(problem: Problem, sessions: readonly ChargeActivity[]): Float64Array {
  const loadKw = new Float64Array(problem.stepCount);
  for (const session of sessions.filter(({ start, end }) => end > start)) {
    const minutes = session.end - session.start;
    const start = minuteOfDay(session.start);
    const parts = [
      { start, end: Math.min(start + minutes, DAY_MINUTES) },
      { start: 0, end: start + minutes - DAY_MINUTES },
    ];
    for (const part of parts)
      for (const [step, share] of stepShares(problem, part))
        loadKw[step] += session.kwh * share * ((part.end - part.start) / minutes) * stepKwPerKwh(problem);
  }
  return loadKw;
}
