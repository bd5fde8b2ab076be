import { costOf } from '../../model/cost-items';
import type { Activity, ChargeActivity, Plan, PlannedBus } from '../../model/plan';
import { range, roundTo, sum, sumOf } from '../numbers';
import { layoutCost } from '../problem/chargers';
import { dutyCosts } from '../problem/costs';
import type { Decisions } from '../problem/decisions';
import { connectionsIn, type Duty } from '../problem/duty';
import { expectedDays, type Problem } from '../problem/problem';
import { gridCarbonPerKwh } from '../problem/rates';
import { STRAIGHT } from '../problem/timetable';
import type { DispatchedDay } from './dispatch';
import { layoutOf } from './read-plan';
import { sessionsOf } from './sessions';

/** A duty's activities, with the paid minutes that it saves by standing at a depot instead of at its charger. */
function activitiesOf(problem: Problem, duty: Duty, sessionsAfter: (position: number) => ChargeActivity[]) {
  const { timetable } = problem;
  const activities: Activity[] = [];
  const drive = (origin: number, destination: number, when: { start: number } | { end: number }) => {
    if (origin === destination) return;
    const minutes = timetable.minutes(origin, destination);
    const start = 'start' in when ? when.start : when.end - minutes;
    const [from, to] = [timetable.stopIds[origin], timetable.stopIds[destination]];
    activities.push({ kind: 'deadhead', from, to, start, end: start + minutes });
  };
  const isPaid = problem.busTypes[duty.type].costPerPaidMinute > 0;
  let avoidedMinutes = 0;

  drive(duty.depot, timetable.from[duty.trips[0]], { end: timetable.start[duty.trips[0]] });
  connectionsIn(problem, duty).forEach(({ before, after, site, isNight, avoidableMinutes }, position) => {
    const [origin, destination] = [timetable.to[before], timetable.from[after]];
    const waitsFirst = isPaid && timetable.isDepot(origin);
    const turn = site !== STRAIGHT ? site : waitsFirst ? origin : destination;
    const sessions = sessionsAfter(position);
    let arrives = timetable.end[before] + timetable.minutes(origin, turn);
    let leaves = timetable.start[after] - timetable.minutes(turn, destination);
    // Rule 23.
    if (isPaid && avoidableMinutes > 0) {
      const pluggedFrom = sessions.length ? sessions[0].start - timetable.rules.plugMinutes : leaves;
      if (waitsFirst) arrives = Math.max(arrives, pluggedFrom);
      if (timetable.isDepot(destination)) leaves = Math.min(leaves, sessions.at(-1)?.end ?? arrives);
      avoidedMinutes += avoidableMinutes - (leaves - arrives);
    }
    activities.push({ kind: 'trip', trip: timetable.trips[before].id });
    drive(origin, turn, waitsFirst ? { end: arrives } : { start: timetable.end[before] });
    for (const { start, end, kwh, ...session } of sessions)
      activities.push({ ...session, start: roundTo(start, 8), end: roundTo(end, 8), kwh: roundTo(kwh, 8) });
    if (!isNight) drive(turn, destination, { start: leaves });
  });
  return { activities, avoidedMinutes };
}

/** The plan file, priced from the solver's own figures so that the audit has something to check. */
export function assemblePlan(problem: Problem, decisions: Decisions, days: readonly DispatchedDay[]): Plan {
  const { busCase, timetable, sizeCosts } = problem;
  const { duties, charging, sizes } = decisions;
  const sessions = sessionsOf(problem, decisions);
  const byPlace = new Map(charging.stays.map((stay, at) => [`${stay.duty} ${stay.afterTrip}`, sessions.byStay[at]]));
  const driven = duties.map((duty, at) => activitiesOf(problem, duty, (trip) => byPlace.get(`${at} ${trip}`) ?? []));
  const buses = range(duties.length)
    .sort((a, b) => duties[a].trips[0] - duties[b].trips[0])
    .map((index, place): PlannedBus => ({
      id: String(place + 1),
      ...(busCase.moreBusTypes?.length ? { type: problem.busTypes[duties[index].type].id } : {}),
      depot: timetable.stopIds[duties[index].depot],
      activities: driven[index].activities,
    }));

  const expected = (valueOf: (day: DispatchedDay) => number) =>
    sumOf(expectedDays(problem), ({ weight }, scenario) => weight * valueOf(days[scenario]));
  const boughtKwh = expected(({ sites }) =>
    sumOf(sites, ({ importKw = [] }) => (sum(importKw) * problem.stepMinutes) / 60),
  );
  const gridCarbon = boughtKwh * gridCarbonPerKwh(busCase);
  const avoidedMinutes = driven.map((duty) => duty.avoidedMinutes);
  const ofDuties = dutyCosts(problem, duties, avoidedMinutes);
  return {
    format: 'busbar-plan',
    version: 1,
    caseName: busCase.name,
    cost: costOf({
      ...ofDuties,
      chargers: layoutCost(problem, layoutOf(problem, sessions.chargers)),
      pv: sum(sizes.pvKw) * sizeCosts.pvKw,
      storage: sum(sizes.storageKwh) * sizeCosts.storageKwh,
      peak: sum(sizes.peakKw) * sizeCosts.peakKw,
      electricity: expected(({ bill }) => bill) - gridCarbon,
      carbon: ofDuties.carbon + gridCarbon,
    }),
    lowerBound: null,
    chargers: sessions.chargers,
    sites: problem.sites
      .map(({ id }, site) => ({ stop: id, pvKw: sizes.pvKw[site], storageKwh: sizes.storageKwh[site] }))
      .filter(({ pvKw, storageKwh }) => pvKw > 0 || storageKwh > 0),
    buses,
    dispatch: busCase.scenarios.map(({ name }, scenario) => ({ scenario: name, sites: days[scenario].sites })),
  };
}
