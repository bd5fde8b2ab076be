import type { PlannerControl } from '../../../workers/planner';
import type { Case } from '../../model/case';
import type { CutSet, SolveOptions, SolveResult } from '../../solver/types';
import type { CasePlans } from './plan-memory';

/** `isPrepared` marks the answer of a solve that the build has run. */
export type PageResult = SolveResult & { isPrepared?: boolean };

/** What a solve needs from the browser. Only `solve` may fail. */
export interface SolveServices {
  solve(busCase: Case, options?: SolveOptions, control?: PlannerControl): Promise<PageResult>;
  /** A sentence, if the solve may need more memory than the device has to spare. */
  memoryWarning(busCase: Case): string | null;
  loadCuts(busCase: Case): Promise<CutSet | undefined>;
  saveCuts(cuts: CutSet): void;
  /** Saves the plans of the open case. */
  savePlans(plans: CasePlans): Promise<void>;
}
