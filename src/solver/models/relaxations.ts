import { DAY_MINUTES } from '../../model/time';
import { addBusFlow, pullOuts, tripColumns } from '../formulation/bus-flow';
import { addChargerCounts, addChargerTallies, addDepotChargers } from '../formulation/charger-counts';
import { ChargerHours } from '../formulation/charger-hours';
import { addFleet } from '../formulation/fleet';
import { addFloorDays } from '../formulation/floor-days';
import { addPooledEnergy } from '../formulation/pooled-energy';
import { addRouteChanges } from '../formulation/route-changes';
import { addChargingAnywhere, addTripCover, addTripShares } from '../formulation/trip-shares';
import { LpBuilder, termsOf } from '../lp/builder';
import type { Arc } from '../problem/network';
import type { Problem } from '../problem/problem';

/** The first bound is wanted at once, and has one day. One that has waited for a flow may have a few. */
const DAYS_WITH_FLOOR = 4;

/** What any plan pays at least for its buses and all that they do between trips, if each bus costs `busCost`. */
export interface DrivingFloor {
  busCost: number;
  cost: number;
}

/** The fewest buses that time allows, and the trips' energy drawn at any site and hour through fractional chargers. */
export function simpleRelaxation(problem: Problem, fewestBuses: number, floor?: DrivingFloor): LpBuilder {
  const lp = new LpBuilder();
  const buses = addFleet(lp, problem, fewestBuses, false);
  addRouteChanges(lp, problem, buses);
  if (floor) {
    const driving = lp.column(() => 'driving', { cost: 1 });
    lp.atLeast(() => 'driving', [[driving, 1], ...termsOf(buses, floor.busCost)], floor.cost);
  }
  const usedKwh = addTripShares(lp, problem, buses);
  const chargers = addChargerCounts(lp, problem, false);
  addFloorDays(lp, problem, chargers, addChargingAnywhere(lp, problem, chargers, usedKwh), floor ? DAYS_WITH_FLOOR : 1);
  return lp;
}

/** A circulation in which every trip of `arcs` has one bus. Its rows are the network's nodes. */
export function flowRelaxation(arcs: readonly Arc[], busCost: number): LpBuilder {
  const lp = new LpBuilder();
  const { buses } = addBusFlow(lp, arcs, DAY_MINUTES);
  arcs.forEach(({ kind }, arc) => {
    if (kind === 'trip') lp.lower[buses[arc]] = lp.upper[buses[arc]] = 1;
    if (kind === 'pull-out') lp.costs[buses[arc]] += busCost;
  });
  return lp;
}

/**
 * Buses that flow exactly through `networks`, one for each type, but pool their energy. With `isWhole` it offers every
 * charger that could pay as a whole one, and `tallies` count them.
 */
export function strongRelaxation(problem: Problem, networks: readonly Arc[][], fewestBuses: number, isWhole: boolean) {
  const { busTypes, timetable } = problem;
  const lp = new LpBuilder();
  const buses = addFleet(lp, problem, fewestBuses, false);
  addRouteChanges(lp, problem, buses);
  const chargers = addChargerCounts(lp, problem, isWhole);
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
  return { lp, tallies: isWhole ? addChargerTallies(lp, problem, chargers) : [] };
}
