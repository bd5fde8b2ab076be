import type { Planner, PlannerControl } from '../../../workers/planner';
import type { Answer, HelpSettings } from '../../insight/mutual-help';
import type { Case } from '../../model/case';
import type { Plan } from '../../model/plan';
import { loadCuts, saveCuts } from '../../persistence/caches';
import type { Result } from '../../persistence/records';
import { cutKey } from '../../solver/problem/cut-key';
import type { CutSet, Solve, SolveOptions, SolveResult } from '../../solver/types';
import { resultId, Results } from './results.svelte';
import { SolveLog } from './solve-log.svelte';
import { Store } from './store.svelte';
import { Students } from './students';
import { View } from './view.svelte';
import { Workbench } from './workbench.svelte';

/** `isPrepared` marks the answer of a solve that the build has run. */
export type PageResult = SolveResult & { isPrepared?: boolean };

/** What the state needs from the browser, besides its database. */
export interface Services {
  solve(busCase: Case, options?: SolveOptions, control?: PlannerControl): Promise<PageResult>;
  ask: Planner['ask'];
  loadExample(id: string): Promise<Case>;
  /** Aborts once the tab cannot be seen. */
  untilHidden(): AbortSignal;
  /** A sentence, if the solve may need more memory than the device has to spare. */
  memoryWarning(busCase: Case): string | null;
}

/** What a tab holds, without the two parts that act on it by themselves. */
export class Holdings {
  readonly store = new Store();
  readonly students = new Students(this.store);
  readonly view: View = new View(() => this.workbench);
  readonly workbench = new Workbench(this.view);
  readonly results = new Results(this.store.connection, () => {
    const { draft } = this.workbench;
    return draft ? [draft.startId, resultId(draft.busCase)] : [];
  });
  readonly solveLog = new SolveLog();
  /** Spares the next what-if a read, and serves where there is no database. */
  #latestCuts?: CutSet;

  constructor(readonly services: Services) {}

  /** The plan that the user started from, against which changes are shown. */
  get start(): Result | undefined {
    return this.results.get(this.workbench.draft?.startId);
  }

  /** Solves beside the page's own solve, and gives way to it. A solve that is cut short rejects. */
  aside(signal?: AbortSignal): Solve {
    return async (busCase, options) => {
      const result = await this.services.solve(busCase, options, { signal, inBackground: true });
      if (result.status === 'stopped') throw new Error(result.error ?? 'Its search was cut short.');
      return result;
    };
  }

  /** Lets plans that are shown side by side help each other, and returns the best for each. What they gain is kept. */
  async compare(answers: Answer[], settings: HelpSettings): Promise<(Plan | null)[]> {
    const { helpEachOther } = await import('../../insight/mutual-help');
    const plans = await helpEachOther(answers, this.aside(settings.signal), settings);
    for (const [at, plan] of plans.entries())
      if (plan && plan !== answers[at].plan)
        await this.results.keep({ busCase: answers[at].busCase, plan, finished: false });
    return plans;
  }

  /** The cuts that earlier solves left in this browser for the same subproblems. */
  async storedCuts(busCase: Case): Promise<CutSet | undefined> {
    const key = cutKey(busCase);
    return this.#latestCuts?.key === key
      ? this.#latestCuts
      : this.store.connection.use((database) => loadCuts(database, key));
  }

  keepCuts(cuts: CutSet): void {
    this.#latestCuts = cuts;
    void this.store.connection.use((database) => saveCuts(database, cuts));
  }
}
