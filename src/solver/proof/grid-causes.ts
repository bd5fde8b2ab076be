import { quote } from '../../model/input-error';
import { clockTime, DAY_MINUTES } from '../../model/time';
import { ABSENT, LpBuilder } from '../lp/builder';
import { range } from '../numbers';
import type { Problem } from '../problem/problem';
import { DayModel } from '../models/day-model';
import { dayOf, periodPartition } from '../problem/time-partition';
import type { Cause } from '../types';
import { failureText } from './words';

/** Whether one scenario breaks a voltage limit even with all the PV and storage that fits, and any charging at all. */
function voltageCause(problem: Problem, scenario: number): Cause | undefined {
  const { voltageLimits, sites, busCase } = problem;
  const day = dayOf(problem, [scenario]);
  const idle = sites.map(() => 0);
  const exporting = sites.map((site) => (site.pvKw.upper + site.storageKwh.upper > 0 ? -site.maxKw : 0));
  const collapses = (loadFactor: number) =>
    [idle, exporting].every((draw) => Number.isNaN(voltageLimits.voltages(loadFactor, draw)[0]));
  const collapsed = day.loadFactor.findIndex(collapses);
  if (collapsed >= 0) {
    const when = `at ${clockTime((collapsed * DAY_MINUTES) / problem.periodCount)} in scenario ${quote(busCase.scenarios[scenario].name)}`;
    return {
      kind: 'voltage',
      message: `The feeder's voltage collapses ${when}, with no bus on it. Lower the other demand, or strengthen the lines.`,
    };
  }
  if (day.loadFactor.every((loadFactor) => !voltageLimits.breaches(loadFactor, idle).length)) return undefined;

  const partition = periodPartition(problem);
  const lp = new LpBuilder();
  const upTo = (upper: number) => (upper > 0 ? lp.column(() => 'free', { upper }) : ABSENT);
  const links = sites.map(({ maxKw, pvKw, storageKwh }) => ({
    loadKw: partition.slices.map(() => upTo(maxKw)),
    pvKw: upTo(pvKw.upper),
    storageKwh: upTo(storageKwh.upper),
  }));
  const model = new DayModel(problem, partition, day, lp, links, { minimisesExcessAlone: true });
  try {
    const failure = model.worstFailure(model.solve().colValue);
    if (!failure) return undefined;
    // AC upper limits are held on the safe side, so their failure proves nothing unless full draw fails too.
    const fullDraw = sites.map(({ maxKw }) => maxKw);
    const failsAtFullDraw = day.loadFactor.some((factor) =>
      voltageLimits.breaches(factor, fullDraw).some(({ side }) => side === 'high'),
    );
    const isCautious = busCase.grid.model === 'ac' && model.voltageRows.some(({ side }) => side === 'high');
    if (isCautious && !failsAtFullDraw) return undefined;
    const cure =
      failure.side === 'low'
        ? 'Lower the voltage limit or the other demand, strengthen the lines, or allow more PV and storage near that node.'
        : "Raise the upper voltage limit, or lower the root's voltage or the generation on the feeder.";
    return {
      kind: 'voltage',
      message: `Whatever is built, the voltage fails: at best, ${failureText(problem, scenario, failure)}. ${cure}`,
    };
  } finally {
    model.dispose();
  }
}

/** The first scenario whose voltages no plan can hold. */
export function impossibleVoltages(problem: Problem): Cause[] {
  for (const scenario of range(problem.busCase.scenarios.length)) {
    const cause = voltageCause(problem, scenario);
    if (cause) return [cause];
  }
  return [];
}
