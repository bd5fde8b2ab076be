import type { Case, Scenario } from '../model/case';
import { dayTypesOf } from '../model/days';
import type { Plan } from '../model/plan';
import { DAY_MINUTES } from '../model/time';
import { dispatchDay } from '../solver/finish/dispatch';
import { planDecisions } from '../solver/finish/read-plan';
import { addGiven } from '../solver/formulation/investments';
import type { LpBuilder } from '../solver/lp/builder';
import { disposing, type Basis } from '../solver/lp/model';
import { DayModel, type GridFailure } from '../solver/models/day-model';
import type { Day } from '../solver/problem/days';
import type { EnergySystem } from '../solver/problem/energy-system';
import { sitesOn, type SiteLinks } from '../solver/problem/point';
import { buildProblem } from '../solver/problem/problem';
import type { Ceilings } from '../solver/problem/sizes';
import { timePartition, type TimePartition } from '../solver/problem/time-partition';

/** One day with the investments and the charging held, and PV and storage dispatched as well as can be. */
export interface DayOutcome {
  /** For the power, with any carbon price on it, and without penalties. */
  bill: number;
  /** By site: how far the day passes the peak and the connection that were planned for. */
  overKw: Ceilings;
  /** The worst violation of a grid limit that no dispatch avoids. A voltage of 0 is a collapse. */
  failure?: GridFailure;
  /** Whether the feeder also breaks a limit with no buses, PV or storage on it. */
  failsAlone: boolean;
}

/** Returns a way to dispatch one day after another. Each starts from the basis of the one before. */
export function dayRunner(system: EnergySystem, partition: TimePartition, given: readonly SiteLinks[]) {
  const { gridLimits } = system;
  const addLinks = (lp: LpBuilder) => addGiven(lp, system, given);
  let basis: Basis | undefined;
  /** `goesBothWays` says that storage charged and discharged at once, which only a mean over several steps may do. */
  return (day: Day): DayOutcome & { goesBothWays: boolean } =>
    disposing(new DayModel(system, partition, day, addLinks, { isTidy: true, basis }), (model) => {
      basis = model.solveApart().basis;
      const values = model.solve().colValue;
      const collapsed = day.loadFactor.findIndex((factor) => gridLimits.voltage.collapses(factor, gridLimits.idleKw));
      const node = gridLimits.voltage.feeder.order.at(-1) ?? 0;
      const minute = (collapsed * DAY_MINUTES) / system.periodCount;
      return {
        bill: model.bill(values),
        overKw: model.overKw(values),
        failure: collapsed < 0 ? model.worstFailure(values) : { kind: 'voltage', side: 'low', node, value: 0, minute },
        failsAlone: collapsed >= 0 || day.loadFactor.some((factor) => gridLimits.violations(factor).length),
        goesBothWays: model.bothWays(values).length > 0,
      };
    });
}

export interface OtherDays {
  days: Scenario[];
  /** The day type whose charging they meet; the first if left out. */
  dayType?: number;
}

/** Runs a plan's investments and charging through other days, at the case's own step. */
export function replayDays(
  busCase: Case,
  plan: Plan,
  { days, dayType: index = 0 }: OtherDays,
  onDay?: (outcome: DayOutcome) => void,
): DayOutcome[] {
  const { id, busCase: own } = dayTypesOf(busCase)[index];
  const problem = { ...buildProblem({ ...own, scenarios: days }), id, index };
  const { stepLoadKw: loadKw, sizes } = planDecisions(problem, plan);
  const partition = timePartition(problem, (step) => loadKw.some((kw) => Math.abs(kw[step] - kw[step - 1]) > 1e-4));
  const runDay = dayRunner(problem, partition, sitesOn(partition, loadKw, sizes));
  return problem.days.map((day) => {
    const { goesBothWays, ...outcome } = runDay(day);
    if (goesBothWays) {
      const { bill, failure } = dispatchDay(problem, { scenario: day.scenario, loadKw, sizes });
      Object.assign(outcome, { bill, failure });
    }
    onDay?.(outcome);
    return outcome;
  });
}
