import type { LevelledCase } from '../../model/levels';
import { isSameProblem } from '../../model/same-case';
import type { Slider } from '../../model/what-if/slider';
import { evenAxis, runSweep, sweepPoints, withValue, type Sweep, type SweepOutcome } from '../../insight/sweep';
import type { Effort } from '../../solver/types';
import { storedCuts } from '../method/stored-cuts';
import { workbench, type Draft } from '../state';
import { solveAside } from '../state/planner';

/** An input and its range, as the form holds them. */
export interface AxisChoice {
  slider: Slider;
  from: number;
  to: number;
  count: number;
}

/** The sweep and its form. They outlive the view, so that a point's plan can be looked at while the rest fill in. */
class Sweeping {
  /** Empty until the user changes the form. */
  choices = $state.raw<AxisChoice[]>([]);
  effort = $state<Effort>('quick');
  sweep = $state.raw<Sweep>();
  busy = $state(false);
  error = $state('');
  #running = new AbortController();

  constructor() {
    let caseId = workbench.draft?.id;
    workbench.onChange(({ draft }) => {
      if (draft.id === caseId) return;
      caseId = draft.id;
      this.stop();
      [this.choices, this.sweep, this.error] = [[], undefined, ''];
    });
  }

  async start(draft: Draft, choices: AxisChoice[]): Promise<void> {
    this.stop();
    const { signal } = (this.#running = new AbortController());
    const axes = choices.map(({ slider, from, to, count }) => evenAxis(slider, from, to, count));
    [this.choices, this.error] = [choices, ''];
    try {
      let sweep = { axes, points: sweepPoints(draft, axes), currency: draft.busCase.currency };
      [this.sweep, this.busy] = [sweep, true];
      const show = (index: number, outcome: SweepOutcome) => {
        const next = { ...sweep, points: sweep.points.with(index, { ...sweep.points[index], outcome }) };
        // A stopped sweep still improves its points, and another may have taken its place by then.
        if (this.sweep === sweep) this.sweep = next;
        sweep = next;
      };
      const start = { effort: this.effort, startFrom: workbench.shown?.plan, cuts: await storedCuts(draft.busCase) };
      await runSweep(draft, axes, solveAside, { ...start, signal, onPoint: show, onBetter: show });
    } catch (error) {
      if (!signal.aborted) this.error = error instanceof Error ? error.message : String(error);
    } finally {
      if (!signal.aborted) this.busy = false;
    }
  }

  stop(): void {
    this.#running.abort();
    this.busy = false;
  }
}

export const sweeping = new Sweeping();

/** Whether the case has changed since the sweep, in anything but the inputs that it varies. */
export function isOutdated({ axes, points: [first] }: Sweep, now: LevelledCase): boolean {
  const moved = axes.reduce((state, { slider }, axis) => withValue(state, slider, first.values[axis]), now);
  return !isSameProblem(moved.busCase, first.state.busCase);
}
