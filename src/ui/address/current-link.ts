import type { Link, LinkedView } from '../../formats/link/link';
import { outlineOf, type Outline } from '../../model/outline';
import type { Cost } from '../../model/plan';
import { findPage } from '../shell/tabs';
import { solving, view, workbench } from '../state';
import { FIRST_MINUTE } from '../state/view.svelte';

export function currentView(): LinkedView {
  return {
    tab: view.tab,
    part: view.parts[view.tab],
    scenario: view.scenario,
    minute: view.playing || view.minute === FIRST_MINUTE ? undefined : view.minute,
    selection: view.selection ?? undefined,
    hiddenControls: [...view.hiddenControls],
    lesson: view.lesson ?? undefined,
  };
}

const outlines = new WeakMap<Cost, Outline>();

/** Undefined where a cold solve gives the plan on screen, as it does in a lesson, and while there is no plan. */
function currentOutline(): Outline | undefined {
  const { shown, outOfDate } = workbench;
  if (view.lesson) return undefined;
  if (solving.busy) return solving.request.outline;
  if (!shown || outOfDate) return undefined;
  const source = solving.memory.sourceOf(shown.plan);
  if (source) return source.outline;
  if (!outlines.has(shown.plan.cost)) outlines.set(shown.plan.cost, outlineOf(shown.plan));
  return outlines.get(shown.plan.cost);
}

/** The page as it stands. */
export function currentLink(): Link {
  return { ...currentView(), case: workbench.draft ?? undefined, outline: currentOutline() };
}

/** All but the lesson, which has to be loaded. */
export function showView({
  tab,
  part,
  scenario = 0,
  minute = FIRST_MINUTE,
  selection,
  hiddenControls = [],
}: LinkedView): void {
  view.tab = findPage(tab).view;
  view.parts[view.tab] = part;
  view.scenario = scenario;
  view.minute = minute;
  view.selection = selection ?? null;
  view.hiddenControls.clear();
  for (const id of hiddenControls) view.hiddenControls.add(id);
}

export const urlOf = (hash: string) => location.origin + location.pathname + hash;
