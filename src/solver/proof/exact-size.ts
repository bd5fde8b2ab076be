import type { Case } from '../../model/case';
import { stepCount } from '../../model/time';

export interface ExactLimits {
  trips: number;
  /** Scenarios × sites × steps, and trips × sites × steps. */
  siteSteps: number;
}

/** Past these, a proof takes hours. */
const SOLVABLE: ExactLimits = { trips: 16, siteSteps: 6000 };
/** Past these, the file runs to hundreds of megabytes. */
export const EXPORTABLE: ExactLimits = { trips: 60, siteSteps: 100_000 };

/** Why a case is too large for the exact model, or null if it is not. */
export function exactRefusal({ trips, sites, scenarios, stepMinutes }: Case, limits = SOLVABLE): string | null {
  if (trips.length > limits.trips)
    return `The exact model takes at most ${limits.trips} trips, and this case has ${trips.length}. Remove trips, or use the ordinary solver, whose lower bound holds for any size.`;
  const siteSteps = Math.max(scenarios.length, trips.length) * sites.length * stepCount(stepMinutes);
  if (siteSteps > limits.siteSteps)
    return `This case is too large for the exact model: sites × time steps × trips or scenarios come to ${siteSteps}, and the limit is ${limits.siteSteps}. Use a longer time step, or fewer sites or scenarios.`;
  return null;
}
