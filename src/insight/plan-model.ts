import { InputError } from '../model/input-error';
import type { PlanDecisions } from '../solver/finish/read-plan';
import { ExtensiveForm, type ExtensiveOptions } from '../solver/models/extensive-form';
import { sum } from '../solver/numbers';
import type { Problem } from '../solver/problem/problem';
import { rangesWhere } from '../solver/problem/sizes';
import { periodPartition, timePartition, type TimePartition } from '../solver/problem/time-partition';

/** Slices × sites in use × scenarios: past this, the day is seen more coarsely. */
const MAX_SITE_SLICES = 2500;
/** Past this, even at one slice a period, the LP would keep a browser busy for many minutes. */
const LARGEST_SITE_SLICES = 20_000;
const LOAD_LEVELS = [3, 2, 1];

/** A period's mean would hide the peaks that strain the grid, so its steps are grouped by how hard the plan charges. */
function loadPartition(problem: Problem, { stepLoadKw, isUsed }: PlanDecisions): TimePartition {
  const copies = Math.max(1, sum(isUsed.map(Number))) * problem.days.length;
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

/** The extensive form for a plan's duties and chargers. Must be disposed. */
export function planModel(problem: Problem, decisions: PlanDecisions, options: PlanModelOptions = {}): ExtensiveForm {
  const { days = problem.scenarios, mayBuild = decisions.isUsed, extraKw } = options;
  const siteCount = Math.max(1, sum(mayBuild.map(Number)));
  const maxDays = Math.max(1, Math.floor(LARGEST_SITE_SLICES / siteCount / problem.periodCount));
  if (days.length > maxDays)
    throw new InputError(
      `It solves all scenarios as one problem, and with these sites ${maxDays} is the most. Use fewer.`,
    );
  const ranges = rangesWhere(problem.sites, (site) => mayBuild[site]);
  return new ExtensiveForm(problem, loadPartition(problem, decisions), decisions, { days, ranges, extraKw });
}
