import { anySignal } from '../../model/any-signal';
import type { Case } from '../../model/case';
import { isInRange } from '../../model/fields';
import { applyLevels } from '../../model/levels';
import { tidy, type Slider } from '../../model/what-if/slider';
import { SLIDERS } from '../../model/what-if/sliders';
import { quickAnswer } from './answer';
import type { Draft } from './draft';
import type { Holdings } from './holdings';
import { resultId } from './results.svelte';
import { Task } from './task.svelte';

/** The views' own work comes first. */
const READING_MS = 400;
/** Phones have batteries: after a plan, no more time than this is spent unasked. */
const MOST_MS = 6000;
/** Of the slider's span. */
const STRIDE_SHARE = 0.1;

/** The cases a stride below and above where a slider stands. */
function neighbours(slider: Slider, draft: Draft): Case[] {
  const { base, levels, busCase } = draft;
  if (slider.lacks?.(busCase)) return [];
  const value = slider.read(draft);
  const { min, max, step } = slider.span(value, busCase);
  const stride = step * Math.ceil((STRIDE_SHARE * (max - min)) / step);
  return [tidy(value - stride), tidy(value + stride)]
    .filter((next) => isInRange(next, slider.range(busCase)))
    .map((next) => slider.write(busCase, next))
    .map((rewrite) => ('levels' in rewrite ? applyLevels(base, { ...levels, ...rewrite.levels }) : rewrite.busCase));
}

/**
 * While the user reads, answers the values beside that of the slider last touched. A drag can then show those plans,
 * and the workers have optimised their code before the first what-if of a visit.
 */
export class Lookahead {
  readonly #task = new Task();
  #slider: Slider = SLIDERS.battery;

  constructor(private readonly page: Holdings) {
    page.workbench.onChange(({ kind, mergeKey }) => {
      if (kind !== 'amend') this.stop();
      this.#slider = Object.values(SLIDERS).find(({ id }) => id === mergeKey) ?? this.#slider;
    });
  }

  start(): void {
    const { workbench, results, services } = this.page;
    const { draft, shown, lesson } = workbench;
    if (!draft || !shown || lesson || services.memoryWarning(draft.busCase)) return;
    void this.#task.run(async (own) => {
      await new Promise((resolve) => setTimeout(resolve, READING_MS));
      const signal = anySignal([own, services.untilHidden(), AbortSignal.timeout(MOST_MS)]);
      for (const busCase of neighbours(this.#slider, draft)) {
        if (signal.aborted || (await results.load(resultId(busCase)))) continue;
        const answer = await quickAnswer(this.page, busCase, shown.plan, this.page.aside(signal));
        if (answer) results.offer(answer);
      }
    });
  }

  stop(): void {
    this.#task.stop();
  }
}
