import { addCarriedEnergy } from '../formulation/carried-energy';
import { addChargerCounts, addDepotChargers } from '../formulation/charger-counts';
import { addDispatch } from '../formulation/dispatch';
import { addFleet } from '../formulation/fleet';
import { addSizes } from '../formulation/investments';
import { addOneWay } from '../formulation/one-way';
import { addOpenCharging } from '../formulation/open-charging';
import { addScheduling } from '../formulation/scheduling';
import { addSiteLoads } from '../formulation/site-loads';
import type { LpBuilder } from '../lp/builder';
import { allConnections, type Connection } from '../problem/connections';
import { expectedDays, type Problem } from '../problem/problem';
import { stepPartition, type TimePartition } from '../problem/time-partition';

/** For comparisons with the decomposition: a coarser partition, or only some duties' connections. */
export interface Restriction {
  partition?: TimePartition;
  connections?: readonly Connection[];
}

export type FullMilp = ReturnType<typeof addFullMilp>;

/** The whole problem as one MILP, at the case's own step. Under AC it starts as a relaxation, with tangents for `vMin`. */
export function addFullMilp(
  lp: LpBuilder,
  problem: Problem,
  fewestBuses: number,
  { partition = stepPartition(problem), connections = allConnections(problem) }: Restriction = {},
) {
  const choices = addScheduling(lp, problem, connections, addFleet(lp, problem, fewestBuses, true));
  const chargedOn = addCarriedEnergy(lp, problem, choices);
  const chargers = addChargerCounts(lp, problem, true);
  const batteryNights = choices.filter(({ isNight, type }) => isNight && !problem.busTypes[type].isFuel);
  addDepotChargers(lp, problem, chargers, (depot) =>
    batteryNights.filter(({ site }) => site === depot).map(({ column }) => column),
  );
  const charging = addOpenCharging(lp, problem, partition, chargers, choices, chargedOn);
  const links = addSizes(lp, problem, addSiteLoads(lp, problem, partition, charging));
  const days = expectedDays(problem).map(({ day, weight }) => {
    const label = problem.busCase.scenarios[day.scenario].name;
    const dispatch = addDispatch(lp, problem, partition, day, links, { label, gridRows: 'allRows', isSoft: false });
    addOneWay(lp, problem, dispatch, links, label);
    lp.addCosts(dispatch.bill, weight);
    return dispatch;
  });
  return { choices, chargers, charging, links, days };
}
