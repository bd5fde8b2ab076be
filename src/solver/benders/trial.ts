import type { Basis } from '../lp/model';
import { holdsMeanDays } from '../models/bills';
import type { NamedBasis } from '../lp/named-basis';
import { Master } from '../models/master';
import { isOpen, requiredChargers, withDepotChargers, type Candidate } from '../problem/chargers';
import type { CutPool } from '../problem/cuts';
import type { Day } from '../problem/days';
import type { Decisions } from '../problem/decisions';
import type { DutiesByDay } from '../problem/duty';
import type { Problem } from '../problem/problem';
import { holding, rangesWhere, type Supplies } from '../problem/sizes';
import { isLongerThan } from '../problem/year';
import type { Run } from '../runtime/run';
import { benders, type BendersSettings } from './benders';
import { improveChargers, roundUpChargers } from './charger-search';
import { repairCostPerKwh, unevaluated, type Evaluation } from './evaluation';

/** Duties with the best chargers, sizes and charging that the decomposition found for them. */
export interface Trial extends Evaluation, Decisions {}

export const trialOf = (master: Master, duties: DutiesByDay, evaluation: Evaluation): Trial => ({
  ...evaluation,
  duties,
  layout: evaluation.proposal.layout,
  charging: master.days.map(({ charging }) => charging.read(evaluation.proposal.solution.colValue)),
});

export interface TrialInput {
  duties: DutiesByDay;
  candidate: Candidate;
  /** The work allowed for changing chargers; none if left out. */
  chargerWork?: number;
  /**
   * A `sketch` builds PV and storage only on a tight grid, to reach a first plan soon. A `comparison` goes just far
   * enough to rank duties. A `decision` runs until the bounds meet.
   */
  purpose: 'sketch' | 'comparison' | 'decision';
  /** Past this cost it gives nothing, or the master's own proposal if the search learns from worse trials. */
  cutoff?: number;
  /** The PV and storage to keep, at the sites that have any. */
  held?: Supplies;
}

/** Whether PV or storage can be of any use at a site where no bus charges. */
function paysAlone({ days, storage, feedInPerKwh, gridLimits }: Problem): boolean {
  const paysOn = ({ pricePerKwh, loadFactor }: Day) =>
    (storage.chargeFromGrid && Math.min(...pricePerKwh) < 0) ||
    [Math.min(...loadFactor), Math.max(...loadFactor)].some((factor) => gridLimits.violations(factor).length);
  return feedInPerKwh > 0 || days.some(paysOn);
}

/** Whether, at some time, the feeder cannot carry even the slowest charger's power, spread over the sites. */
function isGridTight({ days, gridLimits, sites, chargerTypes }: Problem): boolean {
  const slowestKw = Math.min(...chargerTypes.map(({ kw }) => kw)) / sites.length;
  const busiest = Math.max(...days.map(({ loadFactor }) => Math.max(...loadFactor)));
  return gridLimits.violations(busiest, gridLimits.idleKw.fill(slowestKw)).length > 0;
}

/** Runs the decomposition on one set of duties after another, keeping the cuts and every LP's basis. */
export class Trials {
  private readonly bases: Basis[][] = [];
  private readonly chargerFailures = new Map<string, number>();
  private readonly buildsAnywhere: boolean;
  private readonly sketchesBuild: boolean;
  private hasLearntBills: boolean;
  private masterBasis?: NamedBasis;

  constructor(
    private readonly run: Run,
    readonly cuts: CutPool[],
    /** Where PV and storage may be built without a charger, as they were in the plan to start from. */
    private readonly suppliedSites: readonly number[] = [],
  ) {
    const { dayTypes } = run.year;
    // Where some site has no room, its neighbours may have to hold the voltage for it.
    this.buildsAnywhere = dayTypes.some(paysAlone) || repairCostPerKwh(run.year) === undefined;
    this.sketchesBuild = dayTypes.some(isGridTight);
    this.hasLearntBills = dayTypes.every((problem, day) => holdsMeanDays(problem) || cuts[day].stored.size > 0);
  }

  async attempt({ duties, candidate, chargerWork = 0, purpose, cutoff, held }: TrialInput): Promise<Trial | undefined> {
    const { run } = this;
    const { year } = run;
    const required = requiredChargers(year, duties);
    const layout = withDepotChargers(year, candidate.layout, duties);
    const builds = purpose !== 'sketch' || this.sketchesBuild;
    const mayBuild = (site: number) => this.buildsAnywhere || isOpen(layout[site]) || this.suppliedSites.includes(site);
    const open = rangesWhere(year.sites, (site) => builds && mayBuild(site));
    // On a tight grid other duties may need more.
    const ranges = held ? holding(open, held, this.sketchesBuild) : open;
    const ignoresBursts = purpose !== 'decision' && isLongerThan(year, run.params.year.maxComparedTrips);
    const days = year.dayTypes.map(() => ({ ignoresBursts }));
    const options = { mixesTypes: chargerWork > 0, ranges, days, start: this.masterBasis };
    const master = run.timed('master', () => new Master(year, this.cuts, { duties, layout }, options));
    try {
      if (purpose !== 'sketch') run.reportSize('master', master.size);
      const settings = this.settingsFor(purpose, builds);
      run.timed('master', () => roundUpChargers(master, candidate, required));
      if (chargerWork > 0) {
        if (!this.hasLearntBills) await benders(run, master, { ...settings, tolerance: 5e-3 });
        this.hasLearntBills = true;
        run.timed('master', () => improveChargers(master, required, chargerWork, this.chargerFailures));
      }
      let evaluation = await benders(run, master, { ...settings, cutoff });
      if (evaluation) this.masterBasis = master.namedBasis(evaluation.proposal);
      if (!evaluation && run.params.trials.learnsFromWorse)
        evaluation = run.timed('master', () => unevaluated(master, master.propose()));

      return evaluation && trialOf(master, duties, evaluation);
    } finally {
      master.dispose();
    }
  }

  private settingsFor(purpose: TrialInput['purpose'], builds: boolean): BendersSettings {
    const { year, params } = this.run;
    const { tolerance, iterationsWithMeanDay, iterationsWithout, iterationsToFeasible } = params.trials;
    const maxIterations = (year.dayTypes.every(holdsMeanDays) ? iterationsWithMeanDay : iterationsWithout)[purpose];
    const repairPerKwh = repairCostPerKwh(year);
    return {
      tolerance: tolerance[purpose],
      maxIterations,
      iterationsToFeasible: Math.max(maxIterations, builds ? iterationsToFeasible : 0),
      repairPerKwh: repairPerKwh && repairPerKwh * (purpose === 'comparison' ? params.trials.comparedRepairShare : 1),
      mayBecomePlan: purpose === 'decision',
      bases: this.bases,
    };
  }
}
