import { costOf } from '../../model/cost-items';
import type { Activity, ChargeActivity, Plan, PlannedBus } from '../../model/plan';
import { deadheadKm, type Duty } from '../problem/duty';
import type { DispatchedDay, Sizes } from './dispatch';
import type { Charging } from '../models/master';
import { roundTo, sum, sumOf } from '../numbers';
import { fleetCost, type Problem } from '../problem/problem';
import { STRAIGHT } from '../problem/timetable';
import type { Sessions } from './sessions';

function activitiesOf({ timetable }: Problem, duty: Duty, sessionsAfter: (position: number) => ChargeActivity[]) {
  const activities: Activity[] = [];
  const drive = (origin: number, destination: number, when: { start: number } | { end: number }) => {
    if (origin === destination) return;
    const minutes = timetable.minutes(origin, destination);
    const start = 'start' in when ? when.start : when.end - minutes;
    const [from, to] = [timetable.stopIds[origin], timetable.stopIds[destination]];
    activities.push({ kind: 'deadhead', from, to, start, end: start + minutes });
  };
  let place = duty.depot;
  duty.trips.forEach((trip, position) => {
    drive(place, timetable.from[trip], { end: timetable.start[trip] });
    activities.push({ kind: 'trip', trip: timetable.trips[trip].id });
    const site = duty.via[position] ?? duty.depot;
    place = site === STRAIGHT ? timetable.from[duty.trips[position + 1]] : site;
    drive(timetable.to[trip], place, { start: timetable.end[trip] });
    for (const { start, end, kwh, ...session } of sessionsAfter(position))
      activities.push({ ...session, start: roundTo(start, 8), end: roundTo(end, 8), kwh: roundTo(kwh, 8) });
  });
  return activities;
}

export interface PlanParts {
  duties: readonly Duty[];
  charging: Charging;
  sessions: Sessions;
  sizes: Sizes;
  /** By scenario. */
  days: readonly DispatchedDay[];
}

/** The plan file, priced from the solver's own figures so that the audit has something to check. */
export function assemblePlan(problem: Problem, { duties, charging, sessions, sizes, days }: PlanParts): Plan {
  const { busCase, timetable, costs } = problem;
  const sessionsByPlace = new Map(
    charging.stays.map(({ duty, afterTrip }, stay) => [`${duty} ${afterTrip}`, sessions.byStay[stay]]),
  );
  const buses = [...duties.entries()]
    .sort(([, a], [, b]) => a.trips[0] - b.trips[0])
    .map(([index, duty], place): PlannedBus => ({
      id: String(place + 1),
      depot: timetable.stopIds[duty.depot],
      activities: activitiesOf(problem, duty, (position) => sessionsByPlace.get(`${index} ${position}`) ?? []),
    }));
  const chargerCosts = new Map(problem.chargerTypes.map(({ id, costPerDay }) => [id, costPerDay]));
  const parts = {
    buses: fleetCost(problem, duties.length),
    chargers: sumOf(sessions.chargers, ({ type }) => chargerCosts.get(type) ?? 0),
    pv: sum(sizes.pvKw) * costs.pvPerKw,
    storage: sum(sizes.storageKwh) * costs.storagePerKwh,
    electricity: sumOf(busCase.scenarios, ({ probability }, scenario) => probability * days[scenario].bill),
    deadhead: sumOf(duties, (duty) => deadheadKm(timetable, duty)) * busCase.deadhead.costPerKm,
  };
  return {
    format: 'busbar-plan',
    version: 1,
    caseName: busCase.name,
    cost: costOf(parts),
    lowerBound: null,
    chargers: sessions.chargers,
    sites: problem.sites
      .map(({ id }, site) => ({ stop: id, pvKw: sizes.pvKw[site], storageKwh: sizes.storageKwh[site] }))
      .filter(({ pvKw, storageKwh }) => pvKw > 0 || storageKwh > 0),
    buses,
    dispatch: busCase.scenarios.map(({ name }, scenario) => ({ scenario: name, sites: days[scenario].sites })),
  };
}
