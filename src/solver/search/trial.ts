import type { Design } from '../design';
import type { Duty } from '../duties/duty';
import { benders, type Answered } from '../master/benders';
import { improveChargers, roundUpChargers } from '../master/chargers';
import type { CutPool } from '../master/cuts';
import { Master, type Charging } from '../master/master';
import type { Run } from '../run';
import type { Basis } from '../lp/model';

/** Duties with the best chargers, sizes and charging that the decomposition found for them, period by period. */
export interface Trial extends Answered {
  duties: readonly Duty[];
  charging: Charging;
}

export interface TrialInput {
  duties: readonly Duty[];
  design: Design;
  /** Sites whose number of chargers is still to be found. */
  growable?: readonly boolean[];
  /** The work allowed for changing chargers; none if left out. */
  chargerWork?: number;
  mostIterations: number;
  /** Gives nothing unless the cost could be below this. */
  cutoff?: number;
}

const TOLERANCE = 1e-4;
/** How closely the bills must be known before chargers are chosen by them. */
const FIRST_TOLERANCE = 3e-3;

/** Runs the decomposition on one set of duties after another, keeping the cuts and the subproblems' bases. */
export class Trials {
  private readonly bases: Basis[] = [];

  constructor(
    private readonly run: Run,
    readonly cuts: CutPool,
  ) {}

  async attempt({
    duties,
    design,
    growable = [],
    chargerWork = 0,
    mostIterations,
    cutoff,
  }: TrialInput): Promise<Trial | undefined> {
    const { run, bases } = this;
    const master = run.timed(
      'master',
      () => new Master(run.problem, duties, design, this.cuts, { mixesTypes: chargerWork > 0 }),
    );
    try {
      run.reportSize('master', master.size);
      const settings = { mostIterations, bases };
      run.timed('master', () => roundUpChargers(master, design, growable));
      if (chargerWork > 0) {
        if (!bases.length) await benders(run, master, { ...settings, tolerance: FIRST_TOLERANCE });
        run.timed('master', () => improveChargers(master, master.propose(), chargerWork));
      }
      const answered = await benders(run, master, { ...settings, tolerance: TOLERANCE, cutoff });
      return answered && { ...answered, duties, charging: master.charging(answered.proposal) };
    } finally {
      master.dispose();
    }
  }
}
