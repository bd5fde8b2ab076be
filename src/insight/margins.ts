import { greatest, least } from 'd3-array';
import { badDays, type TripTroubles } from '../analysis/bad-day/bad-days';
import {
  ACCEPTED_RISK,
  holds,
  ORDINARY_DAYS,
  ordinaryRisk,
  riskShare,
  statedRisk,
  type Risk,
} from '../analysis/bad-day/risk';
import type { Work } from '../analysis/voltages';
import type { Case } from '../model/case';
import { marginsOf, NO_MARGINS, withMargins, type Margins } from '../model/margins';
import type { Plan, Solved } from '../model/plan';
import { caseFaults } from '../model/validate-case';
import type { Cause, CutSet, Solve, SolveOptions } from '../solver/types';

type Margin = keyof Margins;

const LADDERS: Record<Margin, number[]> = {
  reservePercent: [0, 15, 30, 45],
  recoveryPercent: [0, 3, 5, 7, 10, 15, 25],
  plugMinutes: [0, 3, 6],
};
const MARGINS = Object.keys(LADDERS) as Margin[];

/** A sketch is a quick solve from the plan before, and a check a whole one. With the first, they take under eight solves' time. */
const SKETCHES = { most: 5, days: 400 };
const CHECKS = { most: 4, days: 1000 };
/** Recovery time comes first, since it takes buses. */
const TRIMMING = { order: ['recoveryPercent', 'reservePercent', 'plugMinutes'], mostSketches: 3 } as const;
export const MOST_MARGIN_TRIALS = 9;

/** Far from the seeds that people choose, so that their days are fresh ones. Each check takes the next. */
const SEARCH_SEED = 3_000_000_000;
/** Costs that differ by less than this share do so by the search's luck. */
const LUCK_SHARE = 0.002;
const SLICE_MS = 15;
const NO_BOUND = { bound: { maxArcs: 0 } };

export interface MarginTrial {
  margins: Margins;
  busCase: Case;
  plan: Plan | null;
  risk?: Risk;
  /** Why there is no plan. */
  causes?: Cause[];
}

export type PlannedTrial = MarginTrial & Solved & { risk: Risk };

export interface MarginSearch {
  /** `holds` leaves the case as it is. `trimmed` holds too, and costs less with smaller margins than it has. */
  status: 'holds' | 'trimmed' | 'found' | 'not-enough';
  start: PlannedTrial;
  /** Where margins are found, its plan is that of a plain solve, and its risk is of days that were not searched on. */
  best: PlannedTrial;
  trials: MarginTrial[];
  /** Where none is enough: the trip on which the safest plan fails most. */
  weakest?: TripTroubles;
}

export interface MarginSettings {
  /** The share of ordinary days on which a bus may run empty. */
  risk?: number;
  cuts?: CutSet;
  /** Aborting rejects. */
  signal?: AbortSignal;
  onTrial?: (trial: MarginTrial) => void;
}

const isPlanned = (trial: MarginTrial): trial is PlannedTrial => Boolean(trial.plan && trial.risk);
const costOf = ({ plan }: PlannedTrial) => plan.cost.total;
const isCheaper = (one: PlannedTrial, other: PlannedTrial) => costOf(other) > (1 + LUCK_SHARE) * costOf(one);
/** Counts buses and not days, since it must fall even while every day fails. */
const danger = ({ risk }: PlannedTrial) => Math.log((risk.busesEmpty + 1) / risk.days);

/** Leaves room for chance: a user's own count of as many days is that much higher only about once in twenty. */
const aimFor = (risk: number) => Math.max(0, risk - 1.65 * Math.sqrt((2 * risk * (1 - risk)) / CHECKS.days));

async function withPauses<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    for (const until = performance.now() + SLICE_MS; performance.now() < until;) {
      const next = work.next();
      if (next.done) return next.value;
    }
    await new Promise((resolve) => setTimeout(resolve));
  }
}

/** Climbs the ladders a rung at a time, always that of the margin which last bought the most safety for its cost. */
class Climb {
  /** What each margin has added to the cost. */
  readonly costs = { ...NO_MARGINS };
  /** Time to plug in is lost on a bad day too, so it comes last. */
  readonly #worth = new Map(MARGINS.map((margin) => [margin, margin === 'plugMinutes' ? 0 : Infinity]));
  /** The least value of each that has left no plan. */
  readonly #refused: Partial<Margins> = {};

  constructor(public at: PlannedTrial) {}

  /** The next rung, or half the way to a value that was too much. */
  #next(margin: Margin): number | undefined {
    const now = this.at.margins[margin];
    const rung = LADDERS[margin].find((value) => value > now) ?? now;
    const next = Math.min(rung, Math.floor((now + (this.#refused[margin] ?? Infinity)) / 2));
    return next > now ? next : undefined;
  }

  /** False once every margin is at its top, or as high as leaves a plan. */
  async step(attempt: (margins: Margins) => Promise<MarginTrial>): Promise<boolean> {
    const { at } = this;
    const open = [...this.#worth].filter(([each]) => this.#next(each));
    const [margin, worth] = greatest(open, ([, each]) => each) ?? [];
    if (!margin) return false;
    const trial = await attempt({ ...at.margins, [margin]: this.#next(margin) });
    if (!isPlanned(trial)) {
      this.#refused[margin] = trial.margins[margin];
      this.#worth.set(margin, 0);
      return true;
    }
    const luck = LUCK_SHARE * Math.abs(costOf(at)) + Number.EPSILON;
    const [gain, extra] = [danger(at) - danger(trial), costOf(trial) - costOf(at)];
    this.#worth.set(margin, Math.max(0, gain) / (Math.max(0, extra) + luck));
    // A rung that does nothing and costs nothing may lead to one that helps. So may one that is all that is left.
    if (gain > 0 || (gain === 0 && extra < luck) || worth === -1)
      [this.at, this.costs[margin]] = [trial, this.costs[margin] + extra];
    else this.#worth.set(margin, -1);
    return true;
  }
}

/** The cheapest margins that it finds with which a plain solve of the case holds, be they more or less than it has. */
export async function findMargins(solved: Solved, solve: Solve, settings: MarginSettings = {}): Promise<MarginSearch> {
  const { risk: accepted = ACCEPTED_RISK, cuts, signal, onTrial } = settings;
  const aim = aimFor(accepted);
  const trials: MarginTrial[] = [];
  // A plan that is well past the accepted risk is not run on the rest of the days.
  const riskOf = (each: Solved, days: number, seed = SEARCH_SEED) =>
    withPauses(ordinaryRisk(each, { days, seed, enoughEmpty: Math.floor(accepted * CHECKS.days) + 10 }), signal);
  /** The verdict has days of its own, and must not go on saying that the plan fails. */
  const verdictHolds = async (each: Solved) =>
    holds(await withPauses(statedRisk(each), signal), Math.max(accepted, ACCEPTED_RISK));

  function record<Trial extends MarginTrial>(trial: Trial): Trial {
    trials.push(trial);
    onTrial?.(trial);
    return trial;
  }

  async function attempt(margins: Margins, options: SolveOptions, days: number, seed?: number): Promise<MarginTrial> {
    const busCase = withMargins(solved.busCase, margins);
    if (caseFaults(busCase).length) return { margins, busCase, plan: null };
    const result = await solve(busCase, { ...options, params: NO_BOUND }, { signal });
    signal?.throwIfAborted();
    if (result.status === 'stopped') throw new Error(result.error ?? 'A search was cut short.');
    if (result.status !== 'solved') return record({ margins, busCase, plan: null, causes: result.causes });
    return record({
      margins,
      busCase,
      plan: result.plan,
      risk: await riskOf({ busCase, plan: result.plan }, days, seed),
    });
  }

  const stated = await withPauses(statedRisk(solved), signal);
  const risk = holds(stated, Math.max(accepted, ACCEPTED_RISK)) ? await riskOf(solved, CHECKS.days) : stated;
  const start = record({ ...solved, margins: marginsOf(solved.busCase), risk });
  const isTrimming = holds(risk, accepted);

  const climb = new Climb(start);
  const sketch = (margins: Margins) =>
    attempt(margins, { effort: 'quick', startFrom: climb.at.plan, cuts }, SKETCHES.days);
  const isSafe = (trial: MarginTrial): boolean => trial !== start && isPlanned(trial) && holds(trial.risk, aim);
  const maySketch = () => trials.length <= SKETCHES.most;
  while (!isTrimming && maySketch() && !isSafe(climb.at) && (await climb.step(sketch)));

  /** Halves a margin back towards a value that is too little. Below 0, that is not known, and 0 is tried first. */
  async function trim(margin: Margin, tooLittle: number, mostSketches: number): Promise<void> {
    for (let left = mostSketches; left > 0 && maySketch() && holds(climb.at.risk, aim / 2); left--) {
      const value = tooLittle < 0 ? 0 : Math.floor((tooLittle + climb.at.margins[margin]) / 2);
      if (value === tooLittle || value === climb.at.margins[margin]) return;
      const trial = await sketch({ ...climb.at.margins, [margin]: value });
      // A margin that costs nothing stays.
      if (isPlanned(trial) && !value && !isCheaper(trial, climb.at)) return;
      if (isPlanned(trial) && isSafe(trial) && costOf(trial) <= costOf(climb.at)) climb.at = trial;
      else tooLittle = value;
    }
  }

  if (isTrimming) for (const margin of TRIMMING.order) await trim(margin, -1, TRIMMING.mostSketches);
  else if (isCheaper(start, climb.at)) {
    // The rungs are far apart, so the dearest margin may do with less.
    const dearest = greatest(MARGINS, (margin) => climb.costs[margin]) ?? MARGINS[0];
    await trim(dearest, LADDERS[dearest].findLast((value) => value < climb.at.margins[dearest]) ?? 0, SKETCHES.most);
  }
  const unchanged: MarginSearch = { status: 'holds', start, best: start, trials };
  const isNoGain = () => isTrimming && !isCheaper(climb.at, start);
  if (isNoGain()) return unchanged;

  // Users will solve the case afresh, and get other duties than a sketch has. So it is that plan which must hold.
  const checks: MarginTrial[] = [];
  const check = async (margins: Margins) => {
    const trial = await attempt(margins, {}, CHECKS.days, SEARCH_SEED + 1 + checks.length);
    return (checks.push(trial), trial);
  };
  const sketched = climb.at;
  const first = sketched === start ? start : await check(sketched.margins);
  climb.at = isPlanned(first) ? first : sketched;
  do {
    const best = checks.at(-1);
    if (isNoGain()) break;
    if (best && isPlanned(best) && isSafe(best) && (await verdictHolds(best))) {
      if (isTrimming && !isCheaper(best, start)) break;
      return { status: isTrimming ? 'trimmed' : 'found', start, best, trials };
    }
  } while (checks.length < CHECKS.most && trials.length < MOST_MARGIN_TRIALS && (await climb.step(check)));
  if (isTrimming) return unchanged;

  // Short of the aim, a plan within the accepted risk is still what was asked for.
  const safest = (some: MarginTrial[]) => least(some.filter(isPlanned), ({ risk }) => riskShare(risk));
  const best = safest([start, ...checks]) ?? start;
  if (best !== start && holds(best.risk, accepted) && (await verdictHolds(best)))
    return { status: 'found', start, best, trials };
  const { trips } = await withPauses(badDays(best.busCase, best.plan, ORDINARY_DAYS), signal);
  const weakest = greatest(
    trips.filter(({ daysEmpty }) => daysEmpty),
    ({ daysEmpty }) => daysEmpty,
  );
  return { status: 'not-enough', start, best, trials, weakest };
}
