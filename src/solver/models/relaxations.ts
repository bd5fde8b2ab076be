import { addChargerCounts, addDepotChargers } from '../formulation/charger-counts';
import { addFleet } from '../formulation/fleet';
import { addFloorDays } from '../formulation/floor-days';
import { ChargerHours, PooledFlow } from '../formulation/pooled-flow';
import { addChargingAnywhere, addTripCover, addTripShares } from '../formulation/trip-shares';
import { LpBuilder, termsOf } from '../lp/builder';
import type { Arc } from '../problem/network';
import type { Problem } from '../problem/problem';

/** The fewest buses that time allows, and the trips' energy drawn at any site and hour through fractional chargers. */
export function simpleRelaxation(problem: Problem, fewestBuses: number): LpBuilder {
  const lp = new LpBuilder();
  const buses = addFleet(lp, problem, fewestBuses, false);
  const usedKwh = addTripShares(lp, problem, buses);
  const chargers = addChargerCounts(lp, problem, false);
  addFloorDays(lp, problem, chargers, addChargingAnywhere(lp, problem, chargers, usedKwh), 1);
  return lp;
}

/** Buses that flow exactly through `networks`, one for each type, but pool their energy by stop and slot. */
export function strongRelaxation(problem: Problem, networks: readonly Arc[][], fewestBuses: number): LpBuilder {
  const { busTypes } = problem;
  const lp = new LpBuilder();
  const buses = addFleet(lp, problem, fewestBuses, false);
  const chargers = addChargerCounts(lp, problem, false);
  const charging = new ChargerHours(lp, problem, chargers);
  const flows = networks.map((arcs, type) => new PooledFlow(lp, problem, busTypes[type], arcs, charging));
  flows.forEach((flow, type) => lp.atMost(() => 'fleet', [...termsOf(flow.pullOuts()), [buses[type], -1]], 0));
  addTripCover(lp, problem, flows.map(tripColumns));
  charging.addLimits();
  addDepotChargers(lp, problem, chargers, (depot) =>
    flows.flatMap((flow, type) => (busTypes[type].isFuel ? [] : flow.pullOuts(depot))),
  );
  addFloorDays(lp, problem, chargers, charging.kwh);
  return lp;
}

function tripColumns({ arcs, buses }: PooledFlow): number[] {
  const byTrip: number[] = [];
  arcs.forEach(({ trip }, arc) => trip !== undefined && (byTrip[trip] = buses[arc]));
  return byTrip;
}
