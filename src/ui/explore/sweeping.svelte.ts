import type { LevelledCase } from '../../model/levels';
import { isSameProblem } from '../../model/same-case';
import type { Slider } from '../../model/what-if/slider';
import { evenAxis, runSweep, sweepPoints, sweptTo, type Sweep, type SweepOutcome } from '../../insight/sweep';
import type { Effort, Solve } from '../../solver/types';
import { page, results, workbench, type Draft } from '../state';
import { Task } from '../state/task.svelte';

/** An input and its range, as the form holds them. */
export interface AxisChoice {
  slider: Slider;
  from: number;
  to: number;
  count: number;
}

/** The sweep and its form. They outlive the view, so that a point's plan can be looked at while the rest fill in. */
class Sweeping extends Task<Sweep> {
  /** Empty until the user changes the form. */
  choices = $state.raw<AxisChoice[]>([]);
  effort = $state<Effort>('quick');

  constructor() {
    super();
    let caseId = workbench.draft?.id;
    workbench.onChange(({ draft }) => {
      if (draft.id === caseId) return;
      [caseId, this.choices] = [draft.id, []];
      this.clear();
    });
  }

  start(draft: Draft, choices: AxisChoice[]): void {
    const axes = choices.map(({ slider, from, to, count }) => evenAxis(slider, from, to, count));
    this.choices = choices;
    void this.run(async (signal, report) => {
      let sweep = { axes, points: sweepPoints(draft, axes), currency: draft.busCase.currency };
      report(sweep);
      const show = (index: number, outcome: SweepOutcome) => {
        const isShown = this.result === sweep;
        sweep = { ...sweep, points: sweep.points.with(index, { ...sweep.points[index], outcome }) };
        // A stopped sweep still improves its points, and another may have taken its place by then.
        if (isShown) this.result = sweep;
      };
      const start = {
        effort: this.effort,
        startFrom: workbench.shown?.plan,
        cuts: await page.storedCuts(draft.busCase),
      };
      const solve: Solve = (busCase, options) => page.services.solve(busCase, options, { signal, inBackground: true });
      await runSweep(draft, axes, solve, { ...start, signal, onPoint: show, onBetter: show });
      for (const { state, outcome } of sweep.points)
        if (outcome?.plan) await results.keep({ busCase: state.busCase, plan: outcome.plan, finished: false });
      return sweep;
    });
  }
}

export const sweeping = new Sweeping();

/** Whether the case has changed since the sweep, in anything but the inputs that it varies. */
export function isOutdated({ axes, points: [first] }: Sweep, now: LevelledCase): boolean {
  const moved = axes.reduce((state, { slider }, axis) => sweptTo(state, slider, first.values[axis]), now);
  return !isSameProblem(moved.busCase, first.state.busCase);
}
