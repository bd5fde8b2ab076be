import type { Case, Grid } from '../model/case';
import type { Plan } from '../model/plan';
import { BASELINE_IDS, replayBaseline, type Baseline, type BaselineId } from './baselines';
import { planFlows, type SiteFlows } from './flows';
import { lineFlows, type LineFlow } from './line-flows';
import { voltageDay, type VoltageDay, type Work } from './voltages';

/** A plan's voltages in one scenario, under both grid models. */
export interface PlanVoltages extends Record<Grid['model'], VoltageDay> {
  busCase: Case;
  plan: Plan;
  scenario: number;
  sites: SiteFlows[];
}

export function* planVoltages(busCase: Case, plan: Plan, scenario: number): Work<PlanVoltages> {
  const sites = planFlows(busCase, plan, scenario);
  const linear = yield* voltageDay(busCase, scenario, sites, 'linear');
  const ac = yield* voltageDay(busCase, scenario, sites, 'ac');
  return { busCase, plan, scenario, sites, linear, ac };
}

export type BaselineDay = Baseline & { day: VoltageDay };

/** The same beside every baseline's, in one grid model. */
export interface GridStudy extends PlanVoltages {
  model: Grid['model'];
  baselines: Record<BaselineId, BaselineDay>;
  lines: LineFlow[];
}

export function* gridStudy(busCase: Case, plan: Plan, scenario: number, model = busCase.grid.model): Work<GridStudy> {
  const voltages = yield* planVoltages(busCase, plan, scenario);
  const baselines = {} as GridStudy['baselines'];
  for (const id of BASELINE_IDS) {
    const baseline = replayBaseline(busCase, plan, id);
    baselines[id] = { ...baseline, day: yield* voltageDay(busCase, scenario, baseline.sites, model) };
  }
  return { ...voltages, model, baselines, lines: yield* lineFlows(busCase, scenario, voltages.sites) };
}
