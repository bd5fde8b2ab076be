import type { Case, Grid } from '../model/case';
import { dayPlansIn, dayTypesOf } from '../model/days';
import { quote } from '../model/input-error';
import type { Cost, Plan } from '../model/plan';
import { auditChargerUse, chargingKwBySite } from './chargers';
import { auditClaims, overYear, ownedBuses, trueCost, type Replay } from './cost';
import { auditDuties } from './duties';
import { Findings, type AuditFault } from './findings';
import { auditFleet } from './fleet';
import { auditInvestments } from './investments';
import { auditLines } from './lines';
import { auditSiteDay, scenarioDays } from './site-days';
import { vehiclesOf } from './vehicles';
import { auditVoltages, type VoltageRange } from './voltages';

export type { AuditFault, Rule } from './findings';
export type { VoltagePoint, VoltageRange } from './voltages';

export interface Audit {
  valid: boolean;
  /** The first few of each broken rule. */
  faults: AuditFault[];
  faultCount: number;
  /** Worked out anew, whatever the plan claims. */
  cost: Cost;
  /** A day's, over the year. */
  deadheadKm: number;
  /** On the first day type. */
  chargeSessions: number;
  /** A day's, from the buses and the power bought. */
  co2Kg: number;
  /** Under the case's own power flow. `voltageRange` gives the other. */
  voltages: VoltageRange;
}

/** Rules 26 and 27: does something with each day type, as a case and a plan of one day. */
function eachDay<Result>(
  busCase: Case,
  plan: Plan,
  findings: Findings,
  visit: (dayCase: Case, dayPlan: Plan, share: number) => Result,
): Result[] {
  const [dayTypes, dayPlans] = [dayTypesOf(busCase), dayPlansIn(busCase, plan)];
  for (const more of plan.moreDays ?? [])
    if (!dayPlans.includes(more))
      findings.add('day', `"moreDays" has ${quote(more.day)} twice, or it is not a later day type of the case.`);
  const results = dayTypes.map(({ id, share, busCase: dayCase }, day) => {
    findings.day = id;
    if (!dayPlans[day]) findings.add('day', 'The plan lacks this day type.');
    const { buses = [], dispatch = [] } = dayPlans[day] ?? {};
    return visit(dayCase, { ...plan, buses, dispatch }, share);
  });
  findings.day = undefined;
  return results;
}

function replayDay(busCase: Case, plan: Plan, share: number, findings: Findings) {
  const vehicles = vehiclesOf(busCase);
  const duties = auditDuties(busCase, plan, vehicles, findings);
  auditFleet(busCase, plan, duties.busDays, findings);
  auditChargerUse(duties.sessions, findings);
  return { ...duties, share, vehicles, days: scenarioDays(busCase, plan, findings) };
}

function auditDay(busCase: Case, plan: Plan, share: number, findings: Findings) {
  const replay = replayDay(busCase, plan, share, findings);
  const chargingKw = chargingKwBySite(busCase, replay.sessions);
  for (const { scenario, sites } of replay.days)
    for (const day of sites) {
      const busesKw = chargingKw.get(day.site.stop);
      if (busesKw) auditSiteDay(busCase, scenario, day, busesKw, findings);
    }
  const voltages = auditVoltages(busCase, replay.days, busCase.grid.model, findings);
  auditLines(busCase, replay.days, findings);
  return { ...replay, voltages };
}

function auditFleetPin({ fixed }: Case, replays: Replay[], findings: Findings): void {
  const owned = ownedBuses(replays).reduce((sum, count) => sum + count);
  if (owned > (fixed?.buses ?? Infinity)) findings.add('pin', `${owned} buses run, but the case pins ${fixed?.buses}.`);
}

const widest = (ranges: VoltageRange[]): VoltageRange =>
  ranges.reduce((range, { lowest, highest }) => ({
    lowest: lowest.pu < range.lowest.pu ? lowest : range.lowest,
    highest: highest.pu > range.highest.pu ? highest : range.highest,
  }));

/** Replays a plan against a valid case, rule by rule. It shares no code with the solver's constraints. */
export function auditPlan(busCase: Case, plan: Plan): Audit {
  const findings = new Findings();
  auditInvestments(busCase, plan, findings);
  const replays = eachDay(busCase, plan, findings, (...day) => auditDay(...day, findings));
  auditFleetPin(busCase, replays, findings);
  const { cost, co2Kg } = trueCost(busCase, plan, replays);
  auditClaims(plan, cost, findings);
  return {
    valid: findings.count === 0,
    faults: findings.faults,
    faultCount: findings.count,
    cost,
    deadheadKm: overYear(replays, ({ deadheadKm }) => deadheadKm),
    chargeSessions: replays[0].sessions.length,
    co2Kg,
    voltages: widest(replays.map(({ voltages }) => voltages)),
  };
}

/** What a plan would cost in a case, valid or not. */
export function planCost(busCase: Case, plan: Plan): Cost {
  const ignored = new Findings();
  const replays = eachDay(busCase, plan, ignored, (...day) => replayDay(...day, ignored));
  return trueCost(busCase, plan, replays).cost;
}

/** The lowest and highest voltage that a plan gives under either power flow. */
export function voltageRange(busCase: Case, plan: Plan, model: Grid['model']): VoltageRange {
  const ignored = new Findings();
  return widest(
    eachDay(busCase, plan, ignored, (dayCase, dayPlan) =>
      auditVoltages(dayCase, scenarioDays(dayCase, dayPlan, ignored), model, ignored),
    ),
  );
}
