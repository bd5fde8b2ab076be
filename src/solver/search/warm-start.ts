import { auditPlan } from '../../audit/audit';
import type { Rule } from '../../audit/findings';
import { dayPlansIn } from '../../model/days';
import type { Plan } from '../../model/plan';
import { fewestChains, joinChains } from '../duties/matching';
import { dutiesOf, layoutOf } from '../finish/read-plan';
import { range, sum } from '../numbers';
import { isOpen, requiredChargers, usefulTypes, type ChargerLayout } from '../problem/chargers';
import { isAllowed } from '../problem/connections';
import { fleetSize } from '../problem/costs';
import { connectionsIn, type Duty } from '../problem/duty';
import { needsDepotCharger, type Problem } from '../problem/problem';
import type { Supplies, SupplyName } from '../problem/sizes';
import type { Year } from '../problem/year';

export interface WarmStart {
  /** By day type. */
  chains: number[][][];
  layout: ChargerLayout;
  supplies: Supplies;
  /** The sites that have PV or storage and no charger. */
  suppliedSites: number[];
  /** The old duties, where nothing but energy could stand in their way. */
  duties?: Duty[][];
  /** Whether the old charging still suits the batteries. */
  chargingHolds: boolean;
  /** The old plan at the new prices, where it is still valid. */
  plan?: Plan;
}

/** The rules that a new dispatch can mend. */
const DISPATCH_RULES: Rule[] = ['site-balance', 'site-limit', 'pv', 'storage', 'voltage', 'line', 'dispatch', 'cost'];

/** The plan's chains, cut where they no longer fit, with a chain of its own for each trip that is new. */
function chainsIn({ timetable }: Problem, plan: Plan): number[][] | undefined {
  const unserved = new Map(timetable.trips.map(({ id }, trip) => [id, trip]));
  const chains: number[][] = [];
  for (const { activities } of plan.buses) {
    let chain: number[] | undefined;
    for (const activity of activities) {
      const trip = activity.kind === 'trip' ? unserved.get(activity.trip) : undefined;
      if (trip === undefined) continue;
      unserved.delete(timetable.trips[trip].id);
      if (!chain || !timetable.canFollow(chain[chain.length - 1], trip)) chains.push((chain = []));
      chain.push(trip);
    }
  }
  return unserved.size > timetable.tripCount / 4
    ? undefined
    : [...chains, ...[...unserved.values()].map((trip) => [trip])];
}

/** Whether the duties keep every rule but those on energy. */
function areDrivable(problem: Problem, duties: readonly Duty[], layout: ChargerLayout): boolean {
  const { timetable, busTypes } = problem;
  const served = duties.flatMap(({ trips }) => trips);
  const isDrivable = (duty: Duty) =>
    duty.type >= 0 &&
    timetable.isDepot(duty.depot) &&
    duty.via.every((site) => site < timetable.siteCount) &&
    connectionsIn(problem, duty).every((way) => !busTypes[duty.type].isBarred[way.before] && isAllowed(problem, way));
  const hasRoom = (needed: number, site: number) =>
    needed <= sum(layout[site]) || (isOpen(layout[site]) && !problem.sites[site].pinnedChargers);
  return (
    served.length === timetable.tripCount &&
    new Set(served).size === served.length &&
    duties.length <= problem.maxBuses &&
    duties.every(isDrivable) &&
    busTypes.every(({ mostBuses }, type) => duties.filter((duty) => duty.type === type).length <= mostBuses) &&
    requiredChargers(problem, [duties]).every(hasRoom)
  );
}

/** Another case's plan as a start. Undefined where too little of it is of use. */
export function warmStartFrom(year: Year, plan: Plan): WarmStart | undefined {
  const { dayTypes, sites, busCase } = year;
  // A day type that the plan lacks starts from its first.
  const dayPlans = dayPlansIn(busCase, plan).map((own) => ({ ...plan, ...own }));
  const chains = dayTypes.map((problem, day) => chainsIn(problem, dayPlans[day]));
  const layout = layoutOf(year, plan.chargers).map(
    (counts, site) =>
      sites[site].pinnedChargers ??
      counts.map((count, type) =>
        usefulTypes(year, site).length && sites[site].chargerTypes.includes(type) ? count : 0,
      ),
  );
  const hasDepotCharger = sites.some(({ isDepot }, site) => isDepot && isOpen(layout[site]));
  if (!chains.some(Boolean) || (dayTypes.some(needsDepotCharger) && !hasDepotCharger)) return undefined;

  const unbounded = { ...plan, caseName: busCase.name, lowerBound: null };
  const { faults, cost } = auditPlan(busCase, unbounded);
  const breaksOnly = (rules: Rule[]) => faults.every(({ rule }) => rules.includes(rule));
  const duties = dayTypes.map((problem, day) => dutiesOf(problem, dayPlans[day]));
  const built = (size: SupplyName) => sites.map(({ id }) => plan.sites.find(({ stop }) => stop === id)?.[size] ?? 0);
  const fitsPin = fleetSize(year, duties) <= (busCase.fixed?.buses ?? Infinity);
  return {
    chains: dayTypes.map(({ timetable }, day) => {
      const own = chains[day];
      return own
        ? joinChains(timetable, own, Math.min(dayPlans[day].buses.length, year.maxBuses))
        : fewestChains(timetable);
    }),
    layout,
    supplies: { pvKw: built('pvKw'), storageKwh: built('storageKwh') },
    suppliedSites: range(sites.length).filter(
      (site) => !isOpen(layout[site]) && plan.sites.some(({ stop }) => stop === sites[site].id),
    ),
    duties: fitsPin && dayTypes.every((problem, day) => areDrivable(problem, duties[day], layout)) ? duties : undefined,
    chargingHolds: breaksOnly(DISPATCH_RULES),
    plan: breaksOnly(['cost']) ? { ...unbounded, cost } : undefined,
  };
}
