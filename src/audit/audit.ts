import type { Case, Grid } from '../model/case';
import type { Cost, Plan } from '../model/plan';
import { auditChargerUse, chargingKwBySite } from './chargers';
import { auditClaims, trueCost } from './cost';
import { auditDuties } from './duties';
import { Findings, type AuditFault } from './findings';
import { auditInvestments } from './investments';
import { auditSiteDay, scenarioDays } from './site-days';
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
  /** Under the case's own power flow. `voltageRange` gives the other. */
  voltages: VoltageRange;
}

/** Replays a plan against a valid case, rule by rule. It shares no code with the solver's constraints. */
export function auditPlan(busCase: Case, plan: Plan): Audit {
  const findings = new Findings();
  auditInvestments(busCase, plan, findings);
  const { sessions, deadheadKm } = auditDuties(busCase, plan, findings);
  auditChargerUse(sessions, findings);

  const chargingKw = chargingKwBySite(busCase, sessions);
  const days = scenarioDays(busCase, plan, findings);
  let expectedBill = 0;
  for (const { scenario, sites } of days)
    for (const day of sites) {
      const busesKw = chargingKw.get(day.site.stop);
      if (busesKw) expectedBill += scenario.probability * auditSiteDay(busCase, scenario, day, busesKw, findings);
    }
  const voltages = auditVoltages(busCase, days, busCase.grid.model, findings);

  const cost = trueCost(busCase, plan, expectedBill, deadheadKm);
  auditClaims(plan, cost, findings);
  const { faults, count: faultCount } = findings;
  return { valid: faultCount === 0, faults, faultCount, cost, deadheadKm, chargeSessions: sessions.length, voltages };
}

/** The lowest and highest voltage that a plan gives under either power flow. */
export function voltageRange(busCase: Case, plan: Plan, model: Grid['model']): VoltageRange {
  const ignored = new Findings();
  return auditVoltages(busCase, scenarioDays(busCase, plan, ignored), model, ignored);
}
