import { solvedDays, type SolvedDay } from '../../analysis/year';
import type { Solved } from '../../model/plan';
import { view } from '.';

/** The day type of a plan that the picker has chosen. With no `days`, it holds the very case and plan. Reactive. */
export function chosenDay(solved: Solved): SolvedDay {
  const days = solvedDays(solved);
  return days.find(({ id }) => id === view.dayId) ?? days[0];
}
