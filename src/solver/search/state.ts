import { isFeasible } from '../benders/evaluation';
import type { Trial, TrialInput, Trials } from '../benders/trial';
import { finish } from '../finish/finish';
import { realise } from '../finish/realise';
import { layoutKey, type Candidate } from '../problem/chargers';
import { buildsSupply } from '../problem/sizes';
import { isLongerThan, type Year } from '../problem/year';
import type { Run } from '../runtime/run';
import type { YearResult, YearTerms } from './all-days';
import type { Incumbent } from './incumbent';
import { gridPrices, learnPrices, type Prices } from './prices';

/** What the steps of a search work with. */
export interface Search {
  run: Run;
  trials: Trials;
  incumbent: Incumbent;
}

/** What the search has found and learnt. A step takes one and returns the next. */
export interface SearchState {
  /** May break limits, at a penalty, until a feasible one is found. */
  readonly best?: Trial;
  /** The best trial of each layout. */
  readonly byLayout: ReadonlyMap<string, Trial>;
  readonly last?: Trial;
  /** The trial that last became a plan. */
  readonly published?: Trial;
  /** The day type that sets the fleet. */
  readonly lead: number;
  /** These two are by day type. */
  readonly prices: Prices[];
  readonly congestionPrices?: Float64Array[][];
  readonly hasLearnt: boolean;
  readonly tried: readonly string[];
}

export type Step = (search: Search, state: SearchState) => Promise<SearchState>;

export const startState = ({ dayTypes }: Year, lead: number): SearchState => ({
  byLayout: new Map(),
  prices: dayTypes.map(gridPrices),
  hasLearnt: false,
  lead,
  tried: [],
});

export const termsFor = ({ lead, prices, congestionPrices }: SearchState, candidate: Candidate): YearTerms => ({
  ...candidate,
  lead,
  prices,
  congestionPrices,
});

/** Gives duties to the decomposition, learns from its duals, and keeps the trial if it is the best. */
export async function evaluateAndKeep(
  { run, trials }: Search,
  state: SearchState,
  {
    duties,
    congestionPrices = state.congestionPrices,
    lead = state.lead,
  }: Pick<YearResult, 'duties'> & Partial<YearResult>,
  candidate: Candidate,
  options: Partial<Pick<TrialInput, 'purpose' | 'chargerWork' | 'held'>> = {},
): Promise<SearchState> {
  const { params, year } = run;
  const { best } = state;
  const factor =
    state.tried.length < params.trials.earlyCount ? params.trials.earlyChargerFactor : params.trials.laterChargerFactor;
  const { purpose = 'comparison', chargerWork = params.trials.chargerWork * factor } = options;
  const key = [
    purpose,
    layoutKey(candidate.layout),
    ...duties.map((own) => own.map((duty) => JSON.stringify(duty)).sort()),
  ].join();
  if (state.tried.includes(key)) return state;
  let next: SearchState = { ...state, tried: [...state.tried, key] };

  const held = isLongerThan(year, params.year.maxComparedTrips) ? (options.held ?? best?.sizes) : undefined;
  const cutoff = best && isFeasible(best) ? best.cost : Infinity;
  const trial = await trials.attempt({ duties, candidate, chargerWork, purpose, cutoff, held });
  if (!trial || (purpose === 'sketch' && !isFeasible(trial))) return next;
  const isBetter =
    !best || (isFeasible(trial) === isFeasible(best) ? trial.cost < best.cost - 1e-6 : isFeasible(trial));

  // Penalties steer the search only until something is feasible.
  if (best && !isFeasible(best) && isFeasible(trial))
    next = { ...next, prices: year.dayTypes.map(gridPrices), hasLearnt: false };
  // A sketch that may build nothing knows no more than the grid's prices.
  if ((purpose !== 'sketch' || buildsSupply(trial.sizes)) && (isBetter || isFeasible(trial) || !isFeasible(best))) {
    const step = params.prices[next.hasLearnt ? (isBetter ? 'betterStep' : 'worseStep') : 'firstStep'];
    next = { ...next, prices: learnPrices(year, next.prices, trial.proposal, step, params.prices), hasLearnt: true };
  }
  next = { ...next, last: trial };
  const layout = layoutKey(trial.layout);
  if (trial.cost < (state.byLayout.get(layout)?.cost ?? Infinity))
    next = { ...next, byLayout: new Map(state.byLayout).set(layout, trial) };
  return isBetter ? { ...next, best: trial, congestionPrices, lead } : next;
}

/** Turns the best trial into a plan, quickly, if it is clearly better than the last one published. */
export const publishBestPlan: Step = async ({ run, trials, incumbent }, state) => {
  const { best, published } = state;
  if (!best || !isFeasible(best)) return state;
  const { minGain, minDispatchedGain } = run.params.publishing;
  const gains = (cost: number, share: number) => cost - best.cost >= share * Math.abs(best.cost);
  if (incumbent.plan && !gains(published?.cost ?? incumbent.cost, minGain)) return state;
  if (buildsSupply(best.sizes) && !gains(incumbent.cost, minDispatchedGain)) return state;
  incumbent.offer(await realise(run, best, () => ({ isRough: true })));
  if (incumbent.plan || incumbent.offer(await finish(run, best, trials.cuts, false)))
    return { ...state, published: best };
  // Its periods hold but its steps cannot, so it must not keep other trials out.
  return { ...state, best: { ...best, cost: Infinity, excessKwh: Infinity } };
};
