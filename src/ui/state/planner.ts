import { createBrowserPlanner } from '../../../workers/browser';
import type { Planner } from '../../../workers/planner';
import { findPrepared, type PreparedSolve } from '../../insight/prepared';
import type { Solve, SolveOptions } from '../../solver/types';
import type { SolveServices } from './solve-services';

async function loadPrepared(): Promise<PreparedSolve[]> {
  const url: string | undefined = import.meta.env.PREPARED_SOLVES;
  return url ? (await fetch(url)).json() : [];
}

// Both start at once, so that the workers are up and HiGHS is compiled by the time the first case has loaded.
const prepared = loadPrepared().catch(() => []);
export const planner = createBrowserPlanner();

const isPlainAndCold = ({ effort = 'normal', ...others }: SolveOptions = {}) =>
  effort === 'normal' && !Object.values(others).some(Boolean);

/** Every solve of the page goes through here, to its one set of workers. */
export const solve: SolveServices['solve'] = async (busCase, options, control) => {
  const found = isPlainAndCold(options) && (await findPrepared(await prepared, busCase).catch(() => undefined));
  return found ? { ...found, isPrepared: true } : planner.solve(busCase, options, control);
};

/** A solve beside the page's own, to which it gives way. */
export const solveAside: Solve = (busCase, options, control) =>
  solve(busCase, options, { ...control, inBackground: true });

export const ask: Planner['ask'] = (...parameters) => planner.ask(...parameters);
