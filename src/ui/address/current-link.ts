import type { Link, LinkedView } from '../../formats/link/link';
import { findPage } from '../shell/tabs';
import { view, workbench } from '../state';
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

/** The page as it stands. */
export function currentLink(): Link {
  return { ...currentView(), case: workbench.draft ?? undefined };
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
