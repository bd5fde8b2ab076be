import { addChargerCounts, addDepotCharger } from '../formulation/charger-counts';
import { addDispatch } from '../formulation/dispatch';
import { addSizes } from '../formulation/investments';
import { addOneWay } from '../formulation/one-way';
import { addOpenCharging } from '../formulation/open-charging';
import { addCarriedEnergy, addScheduling } from '../formulation/scheduling';
import { addSiteLoads } from '../formulation/site-loads';
import type { LpBuilder } from '../lp/builder';
import type { Problem } from '../problem/problem';
import { dayOf, stepPartition, type TimePartition } from '../problem/time-partition';
import { connectionsOf, type Connection } from '../problem/connections';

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
  { partition = stepPartition(problem), connections = connectionsOf(problem) }: Restriction = {},
) {
  const choices = addScheduling(lp, problem, connections, fewestBuses);
  const chargedOn = addCarriedEnergy(lp, problem, choices);
  const counts = addChargerCounts(lp, problem, true);
  addDepotCharger(lp, problem, counts);
  const charging = counts.map((siteCounts, site) =>
    addOpenCharging(lp, problem, partition, { site, counts: siteCounts }, choices, chargedOn),
  );
  const links = charging.map(({ intervals, kwh }, site) => ({
    loadKw: addSiteLoads(
      lp,
      problem.sites[site],
      partition,
      intervals,
      kwh.map((stays) => [...stays.values()].flat()),
      0,
    ).loadKw,
    ...addSizes(lp, problem, site),
  }));
  const days = problem.busCase.scenarios.map(({ name: label, probability }, scenario) => {
    const day = dayOf(problem, [scenario]);
    const voltageRows = (loadFactor: number) => problem.voltageLimits.allRows(loadFactor);
    const dispatch = addDispatch(lp, problem, partition, day, links, { label, voltageRows, isSoft: false });
    addOneWay(lp, problem, { partition, day, label }, dispatch.sites, links);
    lp.addCosts(dispatch.billBySite.flat(), probability);
    return { day, dispatch };
  });
  return { partition, choices, counts, charging, links, days };
}
