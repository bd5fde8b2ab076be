import type { Link, LinkedView } from '../../formats/files/link/link';
import { recipeNear, type Recipe } from '../../formats/files/link/recipe';
import type { Cost } from '../../model/plan';
import { findPage } from '../shell/tabs';
import type { Page } from '../state/page';
import { FIRST_MINUTE } from '../state/view.svelte';

export function currentView({ view }: Page): LinkedView {
  return {
    tab: view.tab,
    part: view.parts[view.tab],
    day: view.day ? view.dayId : undefined,
    scenario: view.scenario,
    minute: view.playing || view.minute === FIRST_MINUTE ? undefined : view.minute,
    selection: view.selection ?? undefined,
    hiddenControls: [...view.hiddenControls],
    lesson: view.lesson?.reference,
  };
}

const nearRecipes = new WeakMap<Cost, Recipe>();

/** A plan that a search is still improving has no recipe of its own, and gets one for its duties and chargers. */
function currentRecipe({ workbench: { shown, outOfDate }, solving }: Page): Recipe | undefined {
  if (solving.busy && solving.linkedRecipe) return solving.linkedRecipe;
  if (!shown || outOfDate) return undefined;
  if (!shown.recipe && !nearRecipes.has(shown.plan.cost)) nearRecipes.set(shown.plan.cost, recipeNear(shown));
  return shown.recipe ?? nearRecipes.get(shown.plan.cost);
}

/** The page as it stands. */
export function currentLink(page: Page): Link {
  return { ...currentView(page), case: page.workbench.draft ?? undefined, recipe: currentRecipe(page) };
}

/** All but the lesson, which has to be loaded. */
export function showView({ view }: Page, linked: LinkedView): void {
  const { tab, part, scenario = 0, minute = FIRST_MINUTE, selection, hiddenControls = [] } = linked;
  view.tab = findPage(tab).view;
  view.parts[view.tab] = part;
  view.dayId = linked.day;
  view.scenario = scenario;
  view.minute = minute;
  view.selection = selection ?? null;
  view.hiddenControls.clear();
  for (const id of hiddenControls) view.hiddenControls.add(id);
}
