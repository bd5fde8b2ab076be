import { isInRange } from '../../model/fields';
import { tidy, type Slider } from '../../model/what-if/slider';
import type { Draft } from '../state';
import type { AxisChoice } from './sweeping.svelte';

export const LINE_POINTS = 9;
export const MAP_POINTS = 5;
/** A sweep of buses takes each number in turn, up to so many. */
const MOST_COUNTED = 16;

/** Round values about the present one, over about half of what the input's own slider spans. */
export function usualChoice(draft: Draft, slider: Slider, count: number): AxisChoice {
  const now = slider.read(draft);
  const { min, max, step } = slider.span(now, draft.busCase);
  if (slider.unit === 'buses')
    return {
      slider,
      from: min,
      to: max,
      count: count === LINE_POINTS && max - min < MOST_COUNTED ? max - min + 1 : count,
    };
  const intervals = LINE_POINTS - 1;
  const least = (0.45 * (max - min)) / intervals;
  const decade = 10 ** Math.floor(Math.log10(least));
  const stride = Math.max(step, decade * ([1, 2, 2.5, 5].find((multiple) => multiple * decade >= least) ?? 10));
  const first = Math.max(
    Math.ceil(min / stride),
    Math.min(Math.round(now / stride) - intervals / 2, Math.floor(max / stride) - intervals),
  );
  const allowed = Array.from({ length: LINE_POINTS }, (_, at) => tidy((first + at) * stride)).filter((value) =>
    isInRange(value, slider.range(draft.busCase)),
  );
  return { slider, from: allowed[0] ?? now, to: allowed.at(-1) ?? now, count };
}
