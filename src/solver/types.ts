import type { Case } from '../model/case';
import type { Refusal } from '../model/cures';
import type { Plan } from '../model/plan';
import type { Effort, ParamChanges } from './params';

export { EFFORTS } from '../model/plan';
export type { Effort } from './params';

/** Stored with a lower bound. Raise it when a bound is found to have been false, so that stored ones are proven again. */
export const BOUND_VERSION = 1;

/**
 * A Benders cut: a bill in one scenario is at least `constant` + Σ `slopes` × point. A site's point lists its mean
 * charging load in kW by period, then its PV in kW, its storage in kWh, and its peak and connection in kW.
 */
export interface Cut {
  /** The day type; the first if left out. */
  day?: number;
  /** Among that day's. */
  scenario: number;
  /** The site whose bill and point it is. Left out, it is the whole scenario's, and the point lists site after site. */
  site?: number;
  constant: number;
  slopes: Float64Array;
}

/** Cuts with the hash of all that they depend on. A solve ignores a set whose key is not its own `cutKey(case)`. */
export interface CutSet {
  key: string;
  cuts: Cut[];
  /** By day type: the loads and sizes at which the last solve ended, to tell which cuts are likely to be needed. */
  centres?: number[][];
}

export interface SolveOptions {
  /** 1 if left out. */
  seed?: number;
  /** 'normal' if left out. */
  effort?: Effort;
  /** A deadline, which gives up repeatability. */
  seconds?: number;
  /** Goes on to solve the whole problem as one MILP. Small cases only. */
  exact?: boolean;
  /** Cuts that earlier solves learnt. Without these and `startFrom`, a solve is cold and repeatable. */
  cuts?: CutSet;
  /** The plan of a similar case, whose duties and chargers the search starts from. */
  startFrom?: Plan;
  /** No search and no bound: `startFrom` as it stands, or its duties and chargers dispatched anew, whichever is cheaper. */
  keepDuties?: boolean;
  /** The last dispatch is given up once it is clear that it will not cost less than this. */
  costToBeat?: number;
  /** Ends with a rough plan once the duties of `startFrom` fit the case. Other chargers are not tried, and there is no bound. */
  onlyMends?: boolean;
  /** Changes to the settings of the effort. */
  params?: ParamChanges;
}

export type Stage = 'duties' | 'master' | 'subproblems' | 'fine-steps' | 'sessions' | 'audit' | 'bound' | 'exact';

export interface ModelSize {
  name: 'master' | 'subproblem' | 'fine dispatch' | 'bound' | 'exact';
  columns: number;
  rows: number;
}

/** One pass of the decomposition. Its bounds hold for the duties and chargers on trial, not for the case. */
export interface BendersIteration {
  /** Counts up through the solve. Each run of the decomposition is one trial. */
  trial: number;
  iteration: number;
  masterCost: number;
  trueCost: number;
  pvKw: number[];
  storageKwh: number[];
  /** Each scenario's bill as the master guessed it, and as its subproblem answered, day type after day type. */
  guessedBills: number[];
  trueBills: number[];
  newCuts: number;
  storedCuts: number;
}

export interface WorkSpan {
  /** 0 is the master; the pool's workers count from 1. */
  worker: number;
  stage: Stage;
  startMs: number;
  endMs: number;
}

export type SolveEvent =
  /** `doneShare` is the share of the effort's work that is done, from 0 to 1. */
  | { kind: 'progress'; stage: Stage; doneShare: number }
  /** A better plan, already audited. */
  | { kind: 'plan'; plan: Plan }
  | { kind: 'bound'; lowerBound: number }
  /** The last plan was the final one. Only its bound may still come. */
  | { kind: 'searched'; result: Extract<SolveResult, { status: 'solved' }> }
  | ({ kind: 'iteration' } & BendersIteration)
  | { kind: 'work'; spans: WorkSpan[] }
  | ({ kind: 'model' } & ModelSize);

export interface SolveStats {
  firstPlanMs: number | null;
  totalMs: number;
  /** Busy time, added up over all workers. */
  msByStage: Partial<Record<Stage, number>>;
  bendersIterations: number;
  storedCutsUsed: number;
  /** Plans that the solver made and the audit refused. Each is a bug. */
  refusedPlans: number;
  /** Tasks that were run again because their worker failed. */
  retriedTasks: number;
}

/** Why there is no plan. A figure in it is the case's own, or a proven limit. */
export interface Cause extends Refusal {
  kind: 'trip' | 'fleet' | 'voltage' | 'line' | 'site' | 'size' | 'search';
  /** The fact and the cures, in the command's words. */
  message: string;
}

export type SolveResult =
  | { status: 'solved'; plan: Plan; cuts: CutSet; stats: SolveStats }
  /** Ended by the caller or the deadline, or by workers that kept failing, as `error` then says. */
  | { status: 'stopped'; plan: Plan | null; error?: string; stats: SolveStats }
  /** `impossible` is proven; `not-found` is not; `refused` is a case too large for the exact mode. */
  | { status: 'impossible' | 'not-found' | 'refused'; plan: null; causes: Cause[]; stats: SolveStats };

export type Solve = (busCase: Case, options?: SolveOptions, control?: SolveControl) => Promise<SolveResult>;

export interface SolveControl {
  onEvent?: (event: SolveEvent) => void;
  /** Awaited between the first plan and the search for better ones. It changes no result. */
  afterFirstPlan?: () => Promise<void>;
  /** Aborting settles the solve at once as `stopped`, with the best plan so far. */
  signal?: AbortSignal;
}
