import type { Component } from 'svelte';
import type { Solved } from '../state';

interface PageInfo {
  /** `view` and `part` appear in links and lessons, so they never change. */
  view: string;
  part?: string;
  label: string;
  /** Stands over a page that has no heading of its own. */
  heading?: string;
  /** Whether the time cursor and the scenario picker show under the page. */
  timed?: boolean;
}

/** A page about a plan is mounted only while there is one, and gets `workbench.shown` as its `busCase` and `plan`. */
interface PlanPage extends PageInfo {
  needsPlan: true;
  load: () => Promise<{ default: Component<Solved> | Component<Record<string, never>> }>;
}

interface FreePage extends PageInfo {
  needsPlan: false;
  load: () => Promise<{ default: Component<Record<string, never>> }>;
}

/** What fills the view. Each is loaded when it is first opened. */
export type Page = PlanPage | FreePage;

export interface Tab {
  label: string;
  /** The tab opens the first, and has a button for each where there are several. */
  pages: Page[];
}

const ofPlan = (info: PageInfo, load: PlanPage['load']): Page => ({ ...info, needsPlan: true, load });
const free = (info: PageInfo, load: FreePage['load']): Page => ({ ...info, needsPlan: false, load });

/** In the order shown. Six fit a phone. */
export const TABS: Tab[] = [
  {
    label: 'Plan',
    pages: [ofPlan({ view: 'plan', label: 'Plan', timed: true }, () => import('../views/plan/PlanView.svelte'))],
  },
  {
    label: 'The day',
    pages: [
      ofPlan({ view: 'buses', label: 'Buses', timed: true }, () => import('../views/buses/BusesView.svelte')),
      ofPlan({ view: 'energy', label: 'Energy', timed: true }, () => import('../views/energy/EnergyView.svelte')),
      ofPlan({ view: 'grid', label: 'Grid', timed: true }, () => import('../views/grid/GridView.svelte')),
    ],
  },
  {
    label: 'Lessons',
    pages: [
      free({ view: 'lessons', label: 'Guided lessons' }, () => import('../lessons/LessonsView.svelte')),
      free(
        { view: 'challenge', label: 'Beat the planner', timed: true },
        () => import('../challenge/ChallengeView.svelte'),
      ),
      free({ view: 'class', label: 'Your class' }, () => import('../lessons/ClassView.svelte')),
    ],
  },
  {
    label: 'Explore',
    pages: [
      ofPlan(
        { view: 'explore', part: 'why', label: 'Why', heading: 'Why this plan?' },
        () => import('../explore/WhyPart.svelte'),
      ),
      ofPlan(
        { view: 'explore', part: 'sweep', label: 'Sweep', heading: 'Sweep an input' },
        () => import('../explore/SweepPart.svelte'),
      ),
      ofPlan(
        { view: 'explore', part: 'trust', label: 'Trust', heading: 'How far to trust it' },
        () => import('../explore/TrustPart.svelte'),
      ),
      ofPlan(
        { view: 'explore', part: 'bad-day', label: 'A bad day', heading: 'What happens on a bad day?' },
        () => import('../explore/BadDayPart.svelte'),
      ),
      free({ view: 'compare', label: 'Compare' }, () => import('../compare/CompareView.svelte')),
    ],
  },
  {
    label: 'Method',
    pages: [
      ofPlan(
        { view: 'method', part: 'steps', label: 'Step by step', heading: 'Benders decomposition' },
        () => import('../method/StepsPart.svelte'),
      ),
      ofPlan(
        { view: 'method', part: 'cuts', label: 'Cuts', heading: 'How cuts close in on the true cost' },
        () => import('../method/CutsPart.svelte'),
      ),
      ofPlan(
        { view: 'method', part: 'workers', label: 'Workers', heading: 'Inside the last solve' },
        () => import('../method/WorkersPart.svelte'),
      ),
      ofPlan(
        { view: 'method', part: 'model', label: 'Equations', heading: 'The model, beside the paper' },
        () => import('../method/ModelPart.svelte'),
      ),
    ],
  },
  {
    label: 'Data',
    pages: [
      free({ view: 'data', label: 'Tables' }, () => import('../data/DataView.svelte')),
      free({ view: 'draw', label: 'Draw a town' }, () => import('../draw/DrawView.svelte')),
    ],
  },
];

export const PAGES = TABS.flatMap(({ pages }) => pages);

/** An unknown part gives the view's first, and an unknown view the first page of all. */
export function findPage(view: string | undefined, part?: string): Page {
  const parts = PAGES.filter((page) => page.view === view);
  return parts.find((page) => page.part === part) ?? parts.at(0) ?? PAGES[0];
}
