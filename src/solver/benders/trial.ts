import { isOpen, type ChargerLayout } from '../problem/chargers';
import type { Duty } from '../problem/duty';
import type { Basis } from '../lp/model';
import { benders, unevaluated, type Evaluation } from './benders';
import { holdsMeanDays } from '../models/bills';
import { improveChargers, roundUpChargers } from './charger-search';
import type { CutPool } from '../problem/cuts';
import { Master, type Charging } from '../models/master';
import type { Problem } from '../problem/problem';
import type { Run } from '../runtime/run';

/** Duties with the best chargers, sizes and charging that the decomposition found for them, period by period. */
export interface Trial extends Evaluation {
  duties: readonly Duty[];
  charging: Charging;
}

export interface TrialInput {
  duties: readonly Duty[];
  layout: ChargerLayout;
  /** Sites whose number of chargers is still to be found. */
  growable?: readonly boolean[];
  /** The work allowed for changing chargers; none if left out. */
  chargerWork?: number;
  /**
   * A `sketch` builds PV and storage only on a tight grid, to reach a first plan soon. A `comparison` goes just far
   * enough to rank duties. A `decision` runs until the bounds meet.
   */
  purpose: 'sketch' | 'comparison' | 'decision';
  /** Gives nothing unless the cost could be below this. */
  cutoff?: number;
  /** Past the cutoff, gives the master's own proposal instead of nothing. */
  keepsWorse?: boolean;
}

const TOLERANCES = { sketch: 1e-2, comparison: 5e-4, decision: 1e-4 };
/** With the mean day in the master, its first proposals are already close. */
const ITERATIONS_WITH_MEAN_DAY = { sketch: 1, comparison: 2, decision: 6 };
const ITERATIONS_WITHOUT = { sketch: 5, comparison: 20, decision: 60 };
const ITERATIONS_TO_HOLD = 40;

/** Whether PV or storage can be of any use at a site where no bus charges. */
function paysAlone({ busCase, voltageLimits, sites }: Problem): boolean {
  const idle = sites.map(() => 0);
  return (
    busCase.feedInPerMwh > 0 ||
    busCase.scenarios.some(
      ({ price, load }) =>
        (busCase.storage.chargeFromGrid && Math.min(...price) < 0) ||
        [Math.min(...load), Math.max(...load)].some((factor) => voltageLimits.breaches(factor, idle).length),
    )
  );
}

/** Whether, at some time, the feeder cannot carry even the slowest charger's power, spread over the sites. */
function isGridTight({ busCase, voltageLimits, sites, chargerTypes }: Problem): boolean {
  const slowestKw = Math.min(...chargerTypes.map(({ kw }) => kw)) / sites.length;
  const peak = Math.max(...busCase.scenarios.map(({ load }) => Math.max(...load)));
  return (
    voltageLimits.breaches(
      peak,
      sites.map(() => slowestKw),
    ).length > 0
  );
}

/** Generously, what it costs a day to store or make one kWh more; undefined where some site has no room for that. */
export function curePerKwh({ sites, costs }: Problem): number | undefined {
  const hasRoom = sites.every(({ pvKw, storageKwh }) => pvKw.upper > pvKw.lower && storageKwh.upper > storageKwh.lower);
  return hasRoom ? 3 * (costs.storagePerKwh + costs.pvPerKw) : undefined;
}

/** Runs the decomposition on one set of duties after another, keeping the cuts and the subproblems' bases. */
export class Trials {
  private readonly bases: Basis[] = [];
  private readonly chargerFailures = new Map<string, number>();
  private readonly buildsAnywhere: boolean;
  private readonly sketchesBuild: boolean;
  private hasLearntBills: boolean;

  constructor(
    private readonly run: Run,
    readonly cuts: CutPool,
  ) {
    // Where some site has no room, its neighbours may have to hold the voltage for it.
    this.buildsAnywhere = paysAlone(run.problem) || curePerKwh(run.problem) === undefined;
    this.sketchesBuild = isGridTight(run.problem);
    this.hasLearntBills = holdsMeanDays(run.problem) || cuts.stored.size > 0;
  }

  async attempt({
    duties,
    layout,
    growable = [],
    chargerWork = 0,
    purpose,
    cutoff,
    keepsWorse,
  }: TrialInput): Promise<Trial | undefined> {
    const { run, bases } = this;
    const { problem } = run;
    const mayBuild = problem.sites.map(
      ({ pvKw, storageKwh }, site) =>
        pvKw.lower + storageKwh.lower > 0 ||
        ((purpose !== 'sketch' || this.sketchesBuild) && (this.buildsAnywhere || isOpen(layout[site]))),
    );
    const master = run.timed(
      'master',
      () => new Master(problem, duties, layout, this.cuts, { mixesTypes: chargerWork > 0, mayBuild }),
    );
    try {
      if (purpose !== 'sketch') run.reportSize('master', master.size);
      const maxIterations = (holdsMeanDays(problem) ? ITERATIONS_WITH_MEAN_DAY : ITERATIONS_WITHOUT)[purpose];
      const iterationsToHold = Math.max(
        maxIterations,
        purpose === 'sketch' && !this.sketchesBuild ? 0 : ITERATIONS_TO_HOLD,
      );
      const settings = {
        tolerance: TOLERANCES[purpose],
        maxIterations,
        iterationsToHold,
        bases,
        curePerKwh: purpose === 'decision' ? undefined : curePerKwh(problem),
      };
      run.timed('master', () => roundUpChargers(master, layout, growable));
      if (chargerWork > 0) {
        if (!this.hasLearntBills) await benders(run, master, { ...settings, tolerance: 5e-3 });
        this.hasLearntBills = true;
        run.timed('master', () => improveChargers(master, master.propose(), chargerWork, this.chargerFailures));
      }
      let evaluation = await benders(run, master, { ...settings, cutoff });
      if (!evaluation && keepsWorse) evaluation = run.timed('master', () => unevaluated(master, master.propose()));
      return evaluation && { ...evaluation, duties, charging: master.charging(evaluation.proposal) };
    } finally {
      master.dispose();
    }
  }
}
