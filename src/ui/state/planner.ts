import { createBrowserPlanner } from '../../../workers/browser';
import { findPrepared, type PreparedSolve } from '../../insight/prepared';
import type { SolveOptions } from '../../solver/types';
import { formatQuantity } from '../../figures/format';
import { estimateMemoryMb } from '../../solver/memory';
import { loadExample } from './examples';
import type { Services } from './holdings';

async function loadPrepared(): Promise<PreparedSolve[]> {
  const url: string | undefined = import.meta.env.PREPARED_SOLVES;
  return url ? (await fetch(url)).json() : [];
}

// Both start at once, so that the workers are up and HiGHS is compiled by the time the first case has loaded.
const prepared = loadPrepared().catch(() => []);
const planner = createBrowserPlanner();

const isPlainAndCold = ({ effort = 'normal', ...others }: SolveOptions = {}) =>
  effort === 'normal' && !Object.values(others).some(Boolean);

/** For the browsers that do not tell. */
const ASSUMED_DEVICE_GB = 4;
/** The share of the device's memory that one tab can count on. */
const TAB_SHARE = 0.4;
const deviceGb = 'deviceMemory' in navigator ? Number(navigator.deviceMemory) : ASSUMED_DEVICE_GB;

/** Every solve and question of the page goes through here, to its one set of workers. */
export const browserServices: Services = {
  async solve(busCase, options, control) {
    const found = isPlainAndCold(options) && (await findPrepared(await prepared, busCase).catch(() => undefined));
    return found ? { ...found, isPrepared: true } : planner.solve(busCase, options, control);
  },
  ask: (...parameters) => planner.ask(...parameters),
  loadExample,
  untilHidden() {
    const hiding = new AbortController();
    if (document.hidden) hiding.abort();
    else document.addEventListener('visibilitychange', () => hiding.abort(), { once: true });
    return hiding.signal;
  },
  memoryWarning(busCase) {
    const neededGb = estimateMemoryMb(busCase, planner.workerCount) / 1024;
    if (neededGb <= deviceGb * TAB_SHARE) return null;
    return `Solving it takes about ${formatQuantity(neededGb, 'GB', 1)} of memory, which may be more than this device can spare. If it is, the browser closes the tab. Fewer trips, sites or scenarios, or a longer time step, need less.`;
  },
};
