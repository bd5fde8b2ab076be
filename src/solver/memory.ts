import type { Case } from '../model/case';
import { stepCount } from '../model/time';

const WORKER_MB = 70;
const MB_PER_TRIP = 0.12;
/** Each worker holds the distance and the time between every two stops, and the sites on the way. */
const BYTES_PER_STOP_PAIR = 32;
/** Five series a site, in the plan being made, the best one, and their copies on the way to the page. */
const BYTES_PER_DISPATCH_STEP = 5 * 8 * 4;

/** A rough guess at a solve's peak memory, for warning people before it runs out. */
export function estimateMemoryMb({ trips, stops, sites, scenarios, stepMinutes }: Case, workerCount: number): number {
  const perWorkerMb = WORKER_MB + (stops.length ** 2 * BYTES_PER_STOP_PAIR) / 1e6;
  const dispatchMb = (scenarios.length * sites.length * stepCount(stepMinutes) * BYTES_PER_DISPATCH_STEP) / 1e6;
  return Math.round((workerCount + 2) * perWorkerMb + trips.length * MB_PER_TRIP + dispatchMb);
}
