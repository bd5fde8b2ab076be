import { holds, statedRisk } from '../analysis/bad-day/risk';
import { againstDiesel, footprintOf, type AgainstDiesel } from '../analysis/footprint';
import { finish } from '../analysis/voltages';
import { sentences } from '../figures/names';
import { footprintMeasures, isBesideDiesel, verdict } from '../figures/plan/against-diesel';
import type { Case } from '../model/case';
import { dieselOnlyCase } from '../model/diesel-only';
import type { Plan } from '../model/plan';
import type { SolveResult } from '../solver/types';
import { say } from './streams';

/** Plans the timetable again on diesel alone. Undefined for a case with no fuel type, or where that does not finish. */
export async function compareWithDiesel(
  busCase: Case,
  plan: Plan,
  solve: (dieselCase: Case) => Promise<SolveResult>,
): Promise<AgainstDiesel | undefined> {
  const dieselCase = dieselOnlyCase(busCase);
  if (!dieselCase) return undefined;
  const result = await solve(dieselCase);
  if (result.status === 'solved')
    return againstDiesel(footprintOf(busCase, plan), footprintOf(dieselCase, result.plan));
  const why = 'causes' in result ? result.causes.map((cause) => cause.message).join(' ') : 'Its search was cut short.';
  say(`There is no plan on diesel alone to compare with. ${why}`);
}

export function describeComparison(comparison: AgainstDiesel, busCase: Case, plan: Plan): string {
  const { own, diesel } = comparison;
  const risk = finish(statedRisk({ busCase, plan }));
  const { title, note } = verdict(comparison, risk, busCase);
  const lines = footprintMeasures(busCase).map(
    ({ key, label, format }) =>
      `${label}: ${format(own[key])}${isBesideDiesel(comparison, busCase) ? `, and ${format(diesel[key])} on diesel alone` : ''}`,
  );
  const cure = holds(risk) ? '' : '\nRun busbar margins on the case to make it hold.';
  return [sentences(`${title}.`, note), ...lines].join('\n  ') + cure;
}
