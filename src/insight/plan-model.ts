import { scenariosOfYear } from '../model/days';
import { InputError } from '../model/input-error';
import type { Plan } from '../model/plan';
import { planDecisions, type PlanDecisions } from '../solver/finish/read-plan';
import { ExtensiveForm, type ExtensiveOptions } from '../solver/models/extensive-form';
import { sum, sumOf } from '../solver/numbers';
import type { Problem } from '../solver/problem/problem';
import { rangesWhere } from '../solver/problem/sizes';
import { periodPartition, timePartition, type TimePartition } from '../solver/problem/time-partition';
import type { Year } from '../solver/problem/year';

/** Slices × sites in use × scenarios: past this, the day is seen more coarsely. */
const MAX_SITE_SLICES = 2500;
/** Past this, even at one slice a period, the LP would keep a browser busy for many minutes. */
const LARGEST_SITE_SLICES = 20_000;
const LOAD_LEVELS = [3, 2, 1];

/** A period's mean would hide the peaks that strain the grid, so its steps are grouped by how hard the plan charges. */
function loadPartition(problem: Problem, { stepLoadKw, isUsed }: PlanDecisions, scenarioCount: number): TimePartition {
  const copies = Math.max(1, sum(isUsed.map(Number))) * scenarioCount;
  const peaksKw = stepLoadKw.map((load) => Math.max(...load) || 1);
  for (const levels of LOAD_LEVELS) {
    const kindOf = (step: number) =>
      stepLoadKw.map((load, site) => Math.ceil((levels * load[step]) / peaksKw[site] - 1e-6)).join();
    const partition = timePartition(problem, () => false, kindOf);
    if (partition.slices.length * copies <= MAX_SITE_SLICES) return partition;
  }
  return periodPartition(problem);
}

export interface PlanModelOptions extends Omit<ExtensiveOptions, 'ranges'> {
  /** Where PV and storage may be built. The sites that the plan uses, if left out. */
  mayBuild?: readonly boolean[];
}

/** The extensive form for a plan's duties and chargers, on all its day types. Must be disposed. */
export function planModel(year: Year, plan: Plan, options: PlanModelOptions = {}): ExtensiveForm {
  const decisions = year.dayTypes.map((problem) => planDecisions(problem, plan));
  const { mayBuild = decisions[0].isUsed, extraKw } = options;
  const siteCount = Math.max(1, sum(mayBuild.map(Number)));
  const maxDays = Math.max(1, Math.floor(LARGEST_SITE_SLICES / siteCount / year.periodCount));
  if (sumOf(year.dayTypes, ({ scenarios }) => scenarios.length) > maxDays)
    throw new InputError(
      `It solves all scenarios${year.busCase.days ? ' of all day types' : ''} as one problem, and with these sites ${maxDays} is the most. Use fewer.`,
    );
  const ranges = rangesWhere(year.sites, (site) => mayBuild[site]);
  const scenarioCount = scenariosOfYear(year.busCase).length;
  const given = year.dayTypes.map((problem, day) => ({
    duties: decisions[day].duties,
    partition: loadPartition(problem, decisions[day], scenarioCount),
  }));
  return new ExtensiveForm(year, given, decisions[0].layout, { ranges, extraKw });
}
