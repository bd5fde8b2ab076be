import { addCarriedEnergy } from '../formulation/carried-energy';
import { addChargerCounts, addDepotChargers } from '../formulation/charger-counts';
import { addDispatch } from '../formulation/dispatch';
import { addDayFleet, addFleet } from '../formulation/fleet';
import { addSizes, withLoads } from '../formulation/investments';
import { addOneWay } from '../formulation/one-way';
import { addOpenCharging } from '../formulation/open-charging';
import { addScheduling } from '../formulation/scheduling';
import { addSiteLoads } from '../formulation/site-loads';
import type { LpBuilder } from '../lp/builder';
import { allConnections, type Connection } from '../problem/connections';
import { expectedDays, type Problem } from '../problem/problem';
import { stepPartition, type TimePartition } from '../problem/time-partition';
import type { Year } from '../problem/year';

/** For comparisons with the decomposition: a coarser partition, or only some duties' connections. */
export interface Restriction {
  partition?: TimePartition;
  /** By day type. */
  connections?: readonly (readonly Connection[])[];
}

export type FullMilp = ReturnType<typeof addFullMilp>;

/**
 * The whole problem as one MILP, at the case's own step. Under AC it starts as a relaxation, with tangents for `vMin`.
 * `fewestBuses` is by day type.
 */
export function addFullMilp(
  lp: LpBuilder,
  year: Year,
  fewestBuses: readonly number[],
  { partition = stepPartition(year), connections }: Restriction = {},
) {
  const { dayTypes } = year;
  const eachDay = <Part>(add: (problem: Problem, day: number) => Part) =>
    dayTypes.map((problem, day) => lp.within({ id: problem.id, weight: problem.share }, () => add(problem, day)));

  const owned = addFleet(lp, year, Math.max(...fewestBuses), true);
  const duties = eachDay((problem, day) => {
    const running = dayTypes.length > 1 ? addDayFleet(lp, year, owned, fewestBuses[day]) : owned;
    const choices = addScheduling(lp, problem, connections?.[day] ?? allConnections(problem), running);
    return { choices, chargedOn: addCarriedEnergy(lp, problem, choices) };
  });
  const chargers = addChargerCounts(lp, year, true);
  const buses = eachDay((problem, day) => {
    const { choices, chargedOn } = duties[day];
    const batteryNights = choices.filter(({ isNight, type }) => isNight && !problem.busTypes[type].isFuel);
    addDepotChargers(lp, problem, chargers, (depot) =>
      batteryNights.filter(({ site }) => site === depot).map(({ column }) => column),
    );
    const charging = addOpenCharging(lp, problem, partition, chargers, choices, chargedOn);
    return { choices, charging, loads: addSiteLoads(lp, problem, partition, charging) };
  });
  const sizes = addSizes(lp, year, buses[0].loads);
  const days = eachDay((problem, at) => {
    const links = withLoads(sizes, buses[at].loads);
    const dispatches = expectedDays(problem).map(({ day, weight }) => {
      const label = problem.busCase.scenarios[day.scenario].name;
      const dispatch = addDispatch(lp, problem, partition, day, links, { label, gridRows: 'allRows', isSoft: false });
      addOneWay(lp, problem, dispatch, links, label);
      lp.addCosts(dispatch.bill, weight);
      return dispatch;
    });
    return { ...buses[at], dispatches };
  });
  return { chargers, sizes, days };
}
