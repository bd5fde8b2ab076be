import { addBusFlow, pullOuts, tripColumns } from '../formulation/bus-flow';
import { addChargerCounts, addDepotChargers } from '../formulation/charger-counts';
import { ChargerHours } from '../formulation/charger-hours';
import { addFleet } from '../formulation/fleet';
import { addFloorDays } from '../formulation/floor-days';
import { addPooledEnergy } from '../formulation/pooled-energy';
import { addRouteChanges } from '../formulation/route-changes';
import { addChargingAnywhere, addTripCover, addTripShares } from '../formulation/trip-shares';
import { LpBuilder, termsOf } from '../lp/builder';
import type { Arc } from '../problem/network';
import type { Problem } from '../problem/problem';

/** The fewest buses that time allows, and the trips' energy drawn at any site and hour through fractional chargers. */
export function simpleRelaxation(problem: Problem, fewestBuses: number): LpBuilder {
  const lp = new LpBuilder();
  const buses = addFleet(lp, problem, fewestBuses, false);
  addRouteChanges(lp, problem, buses);
  const usedKwh = addTripShares(lp, problem, buses);
  const chargers = addChargerCounts(lp, problem, false);
  addFloorDays(lp, problem, chargers, addChargingAnywhere(lp, problem, chargers, usedKwh), 1);
  return lp;
}

/** Buses that flow exactly through `networks`, one for each type, but pool their energy. */
export function strongRelaxation(problem: Problem, networks: readonly Arc[][], fewestBuses: number): LpBuilder {
  const { busTypes, timetable } = problem;
  const lp = new LpBuilder();
  const buses = addFleet(lp, problem, fewestBuses, false);
  addRouteChanges(lp, problem, buses);
  const chargers = addChargerCounts(lp, problem, false);
  const charging = new ChargerHours(lp, problem, chargers);
  const flows = networks.map((arcs, type) => {
    const flow = addBusFlow(lp, arcs, charging.slotMinutes);
    const running = timetable.depots.flatMap((depot) => pullOuts(timetable, flow, depot));
    lp.atMost(() => 'fleet', [...termsOf(running), [buses[type], -1]], 0);
    if (!busTypes[type].isFuel) addPooledEnergy(lp, problem, busTypes[type], flow, charging);
    return flow;
  });
  addTripCover(lp, problem, flows.map(tripColumns));
  charging.addLimits();
  addDepotChargers(lp, problem, chargers, (depot) =>
    flows.flatMap((flow, type) => (busTypes[type].isFuel ? [] : pullOuts(timetable, flow, depot))),
  );
  addFloorDays(lp, problem, chargers, charging.kwh);
  return lp;
}
