import { Page } from './page';
import { browserServices } from './planner';

export type { Solved } from '../../model/plan';
export type { Draft, Origin } from './draft';
export type { Selection } from './view.svelte';
export { theme } from './theme.svelte';
export { toasts } from './toasts.svelte';

export const page = new Page(browserServices);
export const { cases, results, solveLog, solving, store, students, view, workbench } = page;
