import type { Component } from 'svelte';
import type { Solved } from '../state';
import type { PageLabel } from './tabs';

type LoadFree = () => Promise<{ default: Component<Record<string, never>> }>;
type LoadOfPlan = () => Promise<{ default: Component<Solved> | Component<Record<string, never>> }>;

/** A page about a plan is mounted only while there is one, and gets `workbench.shown` as its `busCase` and `plan`. */
const ofPlan = (load: LoadOfPlan) => ({ needsPlan: true, load });
/** The same, but of a year it gets only the chosen day type, as a case and a plan of its own. */
const ofDay = (load: LoadOfPlan) => ({ ...ofPlan(load), isOfDay: true });
const free = (load: LoadFree) => ({ needsPlan: false, load });

/** Each is loaded when it is first opened. */
export const PAGE_CONTENTS: Record<PageLabel, { needsPlan: boolean; isOfDay?: boolean; load: LoadOfPlan }> = {
  Plan: ofPlan(() => import('../views/plan/PlanView.svelte')),
  Buses: ofDay(() => import('../views/buses/BusesView.svelte')),
  Energy: ofDay(() => import('../views/energy/EnergyView.svelte')),
  Grid: ofDay(() => import('../views/grid/GridView.svelte')),
  'Guided lessons': free(() => import('../lessons/LessonsView.svelte')),
  'Beat the planner': free(() => import('../challenge/ChallengeView.svelte')),
  'Your class': free(() => import('../lessons/ClassView.svelte')),
  Why: ofPlan(() => import('../explore/WhyPart.svelte')),
  Payback: ofPlan(() => import('../explore/PaybackPart.svelte')),
  Sweep: ofPlan(() => import('../explore/SweepPart.svelte')),
  Trust: ofPlan(() => import('../explore/TrustPart.svelte')),
  'A bad day': ofPlan(() => import('../explore/BadDayPart.svelte')),
  Compare: free(() => import('../compare/CompareView.svelte')),
  'Step by step': ofPlan(() => import('../method/StepsPart.svelte')),
  Cuts: ofPlan(() => import('../method/CutsPart.svelte')),
  Workers: ofPlan(() => import('../method/WorkersPart.svelte')),
  Equations: ofPlan(() => import('../method/ModelPart.svelte')),
  Tables: free(() => import('../data/DataView.svelte')),
  'Draw a town': free(() => import('../draw/DrawView.svelte')),
};
