import { costOf } from '../../model/cost-items';
import type { Plan, PlannedBus } from '../../model/plan';
import { range, sum, sumOf } from '../numbers';
import { layoutCost } from '../problem/chargers';
import { dutyCosts } from '../problem/costs';
import type { Decisions } from '../problem/decisions';
import { expectedDays, type Problem } from '../problem/problem';
import { gridCarbonPerKwh } from '../problem/rates';
import { activitiesOf } from './activities';
import type { DispatchedDay } from './dispatch';
import { layoutOf } from './read-plan';
import { sessionsOf } from './sessions';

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
