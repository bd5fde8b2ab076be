import { createBrowserPlanner } from '../../../workers/browser';
import type { Planner } from '../../../workers/planner';
import type { Solve } from '../../solver/types';

/** The page's one set of workers. Made at once, so that they start and HiGHS compiles while the first case loads. */
export const planner = createBrowserPlanner();

/** A solve beside the page's own, to which it gives way. */
export const solveAside: Solve = (busCase, options, control) =>
  planner.solve(busCase, options, { ...control, inBackground: true });

export const ask: Planner['ask'] = (...parameters) => planner.ask(...parameters);
