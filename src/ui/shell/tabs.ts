import type { Component } from 'svelte';
import type { Solved } from '../state';

interface TabInfo {
  /** Appears in links, so it never changes. */
  id: string;
  label: string;
  /** Whether the time cursor and the scenario picker show under the view. */
  timed?: boolean;
}

/** A view of a plan is mounted only while there is one, and gets `workbench.shown` as its `busCase` and `plan`. */
interface PlanTab extends TabInfo {
  needsPlan: true;
  load: () => Promise<{ default: Component<Solved> | Component<Record<string, never>> }>;
}

interface FreeTab extends TabInfo {
  needsPlan: false;
  load: () => Promise<{ default: Component<Record<string, never>> }>;
}

export type Tab = PlanTab | FreeTab;

/** In the order shown. Each view is loaded when it is first opened. */
export const TABS: Tab[] = [
  { id: 'plan', label: 'Plan', timed: true, needsPlan: true, load: () => import('../views/plan/PlanView.svelte') },
  { id: 'buses', label: 'Buses', timed: true, needsPlan: true, load: () => import('../views/buses/BusesView.svelte') },
  {
    id: 'energy',
    label: 'Energy',
    timed: true,
    needsPlan: true,
    load: () => import('../views/energy/EnergyView.svelte'),
  },
  { id: 'grid', label: 'Grid', timed: true, needsPlan: true, load: () => import('../views/grid/GridView.svelte') },
  { id: 'method', label: 'Method', needsPlan: true, load: () => import('../method/MethodView.svelte') },
  { id: 'explore', label: 'Explore', needsPlan: true, load: () => import('../explore/ExploreView.svelte') },
  { id: 'compare', label: 'Compare', needsPlan: false, load: () => import('../compare/CompareView.svelte') },
  { id: 'data', label: 'Data', needsPlan: false, load: () => import('../data/DataView.svelte') },
  { id: 'lessons', label: 'Lessons', needsPlan: false, load: () => import('../lessons/LessonsView.svelte') },
  {
    id: 'challenge',
    label: 'Beat the planner',
    needsPlan: false,
    load: () => import('../challenge/ChallengeView.svelte'),
  },
];
