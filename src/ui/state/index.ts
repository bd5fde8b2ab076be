import { Autosave } from './autosave';
import { browserServices } from './browser-services';
import { SolveLog } from './solve-log.svelte';
import { Solving } from './solving.svelte';
import { Storage } from './storage.svelte';
import { View } from './view.svelte';
import { Workbench } from './workbench.svelte';

export type { Solved } from '../../model/plan';
export type { Draft, Origin } from './draft';
export type { Selection } from './view.svelte';
export { theme } from './theme.svelte';
export { toasts } from './toasts.svelte';

export const workbench = new Workbench();
export const view = new View(workbench);
export const solveLog = new SolveLog();
export const storage = new Storage();
export const autosave = new Autosave(workbench, storage);
export const solving = new Solving(workbench, solveLog, browserServices(storage, autosave));
