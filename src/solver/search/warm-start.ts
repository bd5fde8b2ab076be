import { auditPlan, type Rule } from '../../audit/audit';
import type { Plan } from '../../model/plan';
import { generousLayout, isOpen, type ChargerLayout } from '../problem/chargers';
import type { Duty } from '../problem/duty';
import { joinChains } from '../duties/matching';
import { planDecisions } from '../finish/read-plan';
import type { Problem } from '../problem/problem';

export interface WarmStart {
  chains: number[][];
  layout: ChargerLayout;
  /** The old duties, where buses can still drive them. */
  duties?: Duty[];
  /** The old plan at the new prices, where it is still valid. */
  plan?: Plan;
}

/** A plan that breaks none but these rules has duties that still work. */
const ENERGY_RULES: Rule[] = ['site-balance', 'site-limit', 'pv', 'storage', 'voltage', 'dispatch', 'cost'];

/** Another case's plan as a start: its duties, cut where they no longer fit and joined again, and its chargers. */
export function warmStartFrom(problem: Problem, plan: Plan): WarmStart | undefined {
  const { timetable, sites, chargerTypes, busCase } = problem;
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
  if (unserved.size > timetable.tripCount / 4) return undefined;

  const generous = generousLayout(problem);
  const layout = sites.map(({ id, pinnedChargers }, site) => {
    const here = plan.chargers.filter((charger) => charger.site === id);
    const counts = chargerTypes.map((type) => here.filter((charger) => charger.type === type.id).length);
    return pinnedChargers ?? (isOpen(generous[site]) ? counts : generous[site]);
  });
  if (!timetable.depots.some((depot) => isOpen(layout[depot]))) return undefined;
  const fleet = Math.min(plan.buses.length, busCase.fixed?.buses ?? Infinity);
  const loose = [...unserved.values()].map((trip) => [trip]);
  const unbounded = { ...plan, caseName: busCase.name, lowerBound: null };
  const { faults, cost } = auditPlan(busCase, unbounded);
  return {
    chains: joinChains(timetable, [...chains, ...loose], fleet),
    layout,
    duties: faults.every(({ rule }) => ENERGY_RULES.includes(rule)) ? planDecisions(problem, plan).duties : undefined,
    plan: faults.every(({ rule }) => rule === 'cost') ? { ...unbounded, cost } : undefined,
  };
}
