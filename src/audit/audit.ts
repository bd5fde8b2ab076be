import type { Case, Grid } from '../model/case';
import type { Cost, Plan } from '../model/plan';
import { auditChargerUse, chargingKwBySite } from './chargers';
import { auditClaims, trueCost } from './cost';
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
  deadheadKm: number;
  chargeSessions: number;
  /** A day's, from the buses and the power bought. */
  co2Kg: number;
  /** Under the case's own power flow. `voltageRange` gives the other. */
  voltages: VoltageRange;
}

/** Replays a plan against a valid case, rule by rule. It shares no code with the solver's constraints. */
export function auditPlan(busCase: Case, plan: Plan): Audit {
  const findings = new Findings();
  auditInvestments(busCase, plan, findings);
  const vehicles = vehiclesOf(busCase);
  const { sessions, busDays, deadheadKm } = auditDuties(busCase, plan, vehicles, findings);
  auditFleet(busCase, plan, busDays, findings);
  auditChargerUse(sessions, findings);

  const chargingKw = chargingKwBySite(busCase, sessions);
  const days = scenarioDays(busCase, plan, findings);
  for (const { scenario, sites } of days)
    for (const day of sites) {
      const busesKw = chargingKw.get(day.site.stop);
      if (busesKw) auditSiteDay(busCase, scenario, day, busesKw, findings);
    }
  const voltages = auditVoltages(busCase, days, busCase.grid.model, findings);
  auditLines(busCase, days, findings);

  const { cost, co2Kg } = trueCost(busCase, plan, { vehicles, busDays, deadheadKm, days });
  auditClaims(plan, cost, findings);
  const { faults, count: faultCount } = findings;
  const chargeSessions = sessions.length;
  return { valid: faultCount === 0, faults, faultCount, cost, deadheadKm, chargeSessions, co2Kg, voltages };
}

/** What a plan would cost in a case, valid or not. */
export function planCost(busCase: Case, plan: Plan): Cost {
  const [ignored, vehicles] = [new Findings(), vehiclesOf(busCase)];
  const { busDays, deadheadKm } = auditDuties(busCase, plan, vehicles, ignored);
  return trueCost(busCase, plan, { vehicles, busDays, deadheadKm, days: scenarioDays(busCase, plan, ignored) }).cost;
}

/** The lowest and highest voltage that a plan gives under either power flow. */
export function voltageRange(busCase: Case, plan: Plan, model: Grid['model']): VoltageRange {
  const ignored = new Findings();
  return auditVoltages(busCase, scenarioDays(busCase, plan, ignored), model, ignored);
}
