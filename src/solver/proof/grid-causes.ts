import { quote } from '../../model/input-error';
import { clockTime, DAY_MINUTES } from '../../model/time';
import { ABSENT, type LpBuilder } from '../lp/builder';
import { disposing } from '../lp/model';
import { DayModel } from '../models/day-model';
import type { Day } from '../problem/days';
import type { SiteLinks } from '../problem/point';
import type { Problem } from '../problem/problem';
import { bySize } from '../problem/sizes';
import { periodPartition } from '../problem/time-partition';
import type { Cause } from '../types';
import { causeOf, gridCause } from './words';

/** Whether one scenario breaks a limit of the grid even with all the PV and storage that fits, and any charging at all. */
function causeIn(problem: Problem, day: Day): Cause | undefined {
  const { gridLimits, sites, busCase } = problem;
  const exporting = sites.map((site) => (site.pvKw.upper + site.storageKwh.upper > 0 ? -site.maxKw : 0));
  const collapsed = day.loadFactor.findIndex((factor) =>
    [gridLimits.idleKw, exporting].every((draw) => gridLimits.voltage.collapses(factor, draw)),
  );
  if (collapsed >= 0) {
    const when = `at ${clockTime((collapsed * DAY_MINUTES) / problem.periodCount)} in scenario ${quote(busCase.scenarios[day.scenario].name)}`;
    return causeOf('voltage', `The feeder's voltage collapses ${when}, with no bus on it.`, [{ lever: 'demand' }]);
  }
  if (day.loadFactor.every((factor) => !gridLimits.violations(factor).length)) return undefined;

  const partition = periodPartition(problem);
  const addLinks = (lp: LpBuilder): SiteLinks[] => {
    const upTo = (upper: number) => (upper > 0 ? lp.column(() => 'free', { upper }) : ABSENT);
    return sites.map((site) => ({
      loadKw: partition.slices.map(() => upTo(site.maxKw)),
      ...bySize((size) => upTo(site[size].upper)),
    }));
  };
  return disposing(new DayModel(problem, partition, day, addLinks, { ignoresBill: true }), (model) => {
    const failure = model.worstFailure(model.solve().colValue);
    // Rows that err on the safe side prove nothing, unless even the fullest draw leaves the limit broken.
    const fullDraw = sites.map(({ maxKw }) => maxKw);
    const isProven =
      model.gridRows.every((row) => gridLimits.isRelaxation(row)) ||
      day.loadFactor.some((factor) => gridLimits.violations(factor, fullDraw).some(({ side }) => side === 'high'));
    return failure && isProven ? gridCause(problem, day.scenario, failure, true) : undefined;
  });
}

/** The first scenario in which no plan can hold the grid's limits. */
export function impossibleGrid(problem: Problem): Cause[] {
  for (const day of problem.days) {
    const cause = causeIn(problem, day);
    if (cause) return [cause];
  }
  return [];
}
