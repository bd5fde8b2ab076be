import { costOf } from '../../model/cost-items';
import { planDays } from '../../model/days';
import type { ChargeActivity, Plan, PlannedBus } from '../../model/plan';
import { range, sum, sumOf } from '../numbers';
import { layoutCost } from '../problem/chargers';
import { dutyCosts, fleetCost } from '../problem/costs';
import type { Charging, Decisions } from '../problem/decisions';
import type { Duty } from '../problem/duty';
import { expectedDays, type Problem } from '../problem/problem';
import { gridCarbonPerKwh } from '../problem/rates';
import type { SizeName } from '../problem/sizes';
import { overYear, type Year } from '../problem/year';
import { activitiesOf } from './activities';
import type { DispatchedDay } from './dispatch';
import { layoutOf } from './read-plan';
import { sessionsOf } from './sessions';

/** One day type's part of the plan file, with what such a day costs. */
function assembleDay(
  problem: Problem,
  duties: readonly Duty[],
  { stays }: Charging,
  sessions: ChargeActivity[][],
  days: readonly DispatchedDay[],
) {
  const { busCase, timetable } = problem;
  const byPlace = new Map(stays.map((stay, at) => [`${stay.duty} ${stay.afterTrip}`, sessions[at]]));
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
    buses,
    dispatch: busCase.scenarios.map(({ name }, scenario) => ({ scenario: name, sites: days[scenario].sites })),
    cost: { ...ofDuties, electricity: expected(({ bill }) => bill) - gridCarbon, carbon: ofDuties.carbon + gridCarbon },
  };
}

/** The plan file, priced from the solver's own figures so that the audit has something to check. */
export function assemblePlan(year: Year, decisions: Decisions, dispatched: readonly DispatchedDay[][]): Plan {
  const { duties, charging, sizes } = decisions;
  const { chargers, byStay } = sessionsOf(year, decisions);
  const days = year.dayTypes.map((problem, day) =>
    assembleDay(problem, duties[day], charging[day], byStay[day], dispatched[day]),
  );
  const items = Object.keys(days[0].cost) as (keyof (typeof days)[number]['cost'])[];
  const sized = (size: SizeName) => sum(sizes[size]) * year.sizeCosts[size];
  return {
    format: 'busbar-plan',
    version: 1,
    caseName: year.busCase.name,
    cost: costOf({
      ...Object.fromEntries(items.map((item) => [item, overYear(year, (_, day) => days[day].cost[item])])),
      buses: fleetCost(year, duties),
      chargers: layoutCost(year, layoutOf(year, chargers)),
      pv: sized('pvKw'),
      storage: sized('storageKwh'),
      peak: sized('peakKw') + sized('connectionKw'),
    }),
    lowerBound: null,
    chargers,
    sites: year.sites
      .map(({ id }, site) => ({ stop: id, pvKw: sizes.pvKw[site], storageKwh: sizes.storageKwh[site] }))
      .filter(({ pvKw, storageKwh }) => pvKw > 0 || storageKwh > 0),
    ...planDays(year.busCase, days),
  };
}
