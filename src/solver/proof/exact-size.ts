import type { Case } from '../../model/case';
import { dayTypesOf } from '../../model/days';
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

/** A year may have the trips of this many days that are each at the limit. */
const FULL_DAYS = 3;

/** Why a case is too large for the exact model, or null if it is not. */
export function exactRefusal(busCase: Case, limits = SOLVABLE): string | null {
  const days = dayTypesOf(busCase).map((day) => day.busCase);
  const tripCount = days.reduce((count, { trips }) => count + trips.length, 0);
  if (days.length > 1 && tripCount > FULL_DAYS * limits.trips)
    return `The exact model takes at most ${FULL_DAYS * limits.trips} trips in all day types together, and this case has ${tripCount}. Remove day types or trips, or use the ordinary solver, whose lower bound holds for any size.`;
  return days.map((day) => dayRefusal(day, limits)).find(Boolean) ?? null;
}

function dayRefusal({ trips, sites, scenarios, stepMinutes }: Case, limits: ExactLimits): string | null {
  if (trips.length > limits.trips)
    return `The exact model takes at most ${limits.trips} trips, and this case has ${trips.length}. Remove trips, or use the ordinary solver, whose lower bound holds for any size.`;
  const siteSteps = Math.max(scenarios.length, trips.length) * sites.length * stepCount(stepMinutes);
  if (siteSteps > limits.siteSteps)
    return `This case is too large for the exact model: sites × time steps × trips or scenarios come to ${siteSteps}, and the limit is ${limits.siteSteps}. Use a longer time step, or fewer sites or scenarios.`;
  return null;
}
