import { MAX_PARTITIONED_TRIPS } from './duties/partition';
import type { Problem } from './problem/problem';
import type { Effort } from './types';
import type { WarmStart } from './search/warm-start';

/** How much work each part of the search may do. Work is counted in steps, never in seconds, so solves repeat. */
export interface Budget {
  isWarm: boolean;
  /** One short run of annealing; longer runs are multiples of it. */
  annealWork: number;
  /** Rounds of trying other chargers, and how many in a row may bring nothing. */
  designRounds: number;
  designPatience: number;
  /** Short runs' worth of annealing in all, of which polishing gets what the layout rounds leave. */
  annealRuns: number;
  /** Of column generation, where duties are short enough for it. */
  dives: number;
  polishRounds: number;
  /** Whether trials are so cheap that many, and failing ones, are the best guide. */
  learnsFromWorse: boolean;
  /** Whether the search is long enough for plans between the first and the last to be worth making. */
  showsProgress: boolean;
  /** One attempt to save a bus, and how many in a row may fail. */
  fleetWork: number;
  fleetPatience: number;
  /** The master's work on changing chargers, in one trial. */
  chargerWork: number;
  /** Rounds of fine steps for the sake of cost alone. */
  fineRounds: number;
  mostBoundArcs: number;
}

const MAX_TINY_TRIPS = 40;
const MIN_ANNEAL_WORK = 35_000;
const MAX_ANNEAL_WORK = 7e6;
const SCALES: Record<Effort, number> = { quick: 0.25, normal: 1, thorough: 4 };

export function budgetOf({ timetable }: Problem, effort: Effort, warm?: WarmStart): Budget {
  const isWarm = warm !== undefined;
  const scale = SCALES[effort] * (isWarm ? 0.4 : 1);
  const root = Math.sqrt(scale);
  // More stops mean more ways to link the same trips.
  const difficulty = timetable.tripCount * Math.sqrt(timetable.stopCount);
  const leastWork = timetable.tripCount > MAX_PARTITIONED_TRIPS ? MIN_ANNEAL_WORK : 0;
  const annealWork = Math.min(Math.max(560 * difficulty, leastWork), MAX_ANNEAL_WORK) * root;
  const isTiny = timetable.tripCount <= MAX_TINY_TRIPS;
  return {
    isWarm,
    annealWork,
    fleetWork: 3 * annealWork,
    learnsFromWorse: isTiny,
    showsProgress: !isTiny,
    dives: isTiny ? 0 : Math.ceil(8 * scale),
    polishRounds: Math.ceil((isTiny ? 4 : 3) * root),
    designRounds: Math.ceil(9 * root),
    // A plan that is still valid needs little; one that a change has broken may need other sites.
    designPatience: warm?.plan && !isTiny ? 1 : Math.ceil(3 * root),
    annealRuns: 38 * root * (isWarm ? 0.5 : 1),
    fleetPatience: Math.ceil(3 * root),
    chargerWork: 1.5e6 * root,
    // A warm search must be as careful as the one that made its start, or the old plan wins at any price.
    fineRounds: { quick: isTiny || isWarm ? 1 : 0, normal: isTiny ? 3 : 1, thorough: 4 }[effort],
    mostBoundArcs: { quick: 8000, normal: 60_000, thorough: 200_000 }[effort],
  };
}
