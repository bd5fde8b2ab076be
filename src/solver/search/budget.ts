import type { Problem } from '../problem';
import type { Effort } from '../types';

/** How much work each part of the search may do. Work is counted in steps, never in seconds, so solves repeat. */
export interface Budget {
  /** One short run of annealing; longer runs are multiples of it. */
  annealWork: number;
  /** Rounds of trying other chargers, and how many in a row may bring nothing. */
  designRounds: number;
  designPatience: number;
  /** Short runs' worth of annealing in all, of which polishing gets what the design rounds leave. */
  annealRuns: number;
  /** How many times an attempt to save a bus may fail. */
  fleetPatience: number;
  /** The master's work on changing chargers, in one trial. */
  chargerWork: number;
  /** Rounds of fine steps for the sake of cost alone. */
  fineRounds: number;
  mostBoundArcs: number;
}

const SCALES: Record<Effort, number> = { quick: 0.25, normal: 1, thorough: 4 };

export function budgetOf({ timetable }: Problem, effort: Effort, isWarm: boolean): Budget {
  const scale = SCALES[effort] * (isWarm ? 0.4 : 1);
  const root = Math.sqrt(scale);
  // More stops mean more ways to link the same trips.
  const difficulty = timetable.tripCount * Math.sqrt(timetable.stopCount);
  return {
    annealWork: 4000 * difficulty ** 0.85 * root,
    designRounds: Math.ceil(8 * root),
    designPatience: Math.ceil(3 * root),
    annealRuns: 48 * root,
    fleetPatience: Math.ceil(3 * root),
    chargerWork: 4e6 * root,
    fineRounds: { quick: 0, normal: isWarm ? 1 : 2, thorough: 4 }[effort],
    mostBoundArcs: { quick: 8000, normal: 60_000, thorough: 200_000 }[effort],
  };
}
