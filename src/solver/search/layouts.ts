import { minIndex, sort } from 'd3-array';
import { isFeasible } from '../benders/evaluation';
import type { Trial } from '../benders/trial';
import { range, sum, sumOf } from '../numbers';
import {
  busesServed,
  layoutCost,
  layoutKey,
  requiredChargers,
  usefulTypes,
  type Candidate,
  type ChargerLayout,
} from '../problem/chargers';
import { fleetCost, fleetSize, leastServiceCost, ownedBuses } from '../problem/costs';
import { overYear, type Year } from '../problem/year';
import type { Run } from '../runtime/run';
import {
  anneal,
  annealAll,
  chainsByDay,
  soundest,
  withSpareBusesOn,
  type AnnealJob,
  type ChainsByDay,
} from './all-days';
import { candidateOf, nearbyLayouts } from './candidates';
import { gridPrices, learnPrices, shakenPrices } from './prices';
import { evaluateAndKeep, publishBestPlan, termsFor, type Search, type SearchState, type Step } from './state';

/** The scale of what chargers and duties can change: all but the fleet and the service, and a bus so that it is never 0. */
export const changeableCost = (year: Year, { cost, duties }: Trial): number =>
  Math.abs(cost - fleetSize(year, duties) * year.leastBusCost - overYear(year, leastServiceCost)) + year.leastBusCost;

/** What a layout has at the sites where it differs from another. */
const changeKey = (from: ChargerLayout, to: ChargerLayout): string =>
  to.map((counts, site) => (counts.join() === from[site].join() ? '' : counts.join())).join(' ');

/** Opens, closes, moves and resizes sites. Annealing estimates each layout; the likeliest get a trial. */
export const improveLayout: Step = (search, start) => descend(search, start, new Set());

/** Goes on from the start's best trial to ever better layouts, and adds those that it looks at to `tried`. */
async function descend(search: Search, start: SearchState, tried: Set<string>): Promise<SearchState> {
  const { run } = search;
  const { year } = run;
  const params = run.params.layouts;
  const poorChanges = new Set<string>();
  let state = start;
  let own: { trial: Trial; estimate: number } | undefined;

  for (let round = 0, misses = 0; round < params.rounds && misses < params.patience; round++) {
    const { best } = state;
    if (!best || run.mustWindUp) break;
    // Estimates are only comparable at the same prices, so each new best is estimated along with its rivals.
    const isNew = own?.trial !== best;
    tried.add(layoutKey(best.layout));
    const wasPoor = (layout: ChargerLayout) => Number(poorChanges.has(changeKey(best.layout, layout)));
    const rivals = nearbyLayouts(year, best, params)
      .filter((layout) => !tried.has(layoutKey(layout)))
      .sort((a, b) => wasPoor(a) - wasPoor(b));
    if (!rivals.length) break;
    const layouts = [...(isNew ? [best.layout] : []), ...rivals].slice(0, params.batch);
    for (const layout of layouts) tried.add(layoutKey(layout));
    const candidates = layouts.map((layout) => candidateOf(year, layout, best.duties));
    const jobs = candidates.map((candidate) => layoutJob(run, state, chainsByDay(best), candidate));
    const results = await annealAll(run, jobs);
    for (const [at, layout] of layouts.entries()) {
      const saved = layoutCost(year, best.layout) - layoutCost(year, layout);
      if (!results[at].shortKwh || saved < year.leastBusCost / 2) continue;
      // Chargers so much cheaper may pay for the bus that they need.
      const chains = withSpareBusesOn(year, chainsByDay(best), fleetSize(year, best.duties) + 1);
      results[at] = await anneal(run, { ...jobs[at], chains });
    }
    if (isNew || !own) own = { trial: best, estimate: results[0].estimate };

    const changeable = changeableCost(year, best);
    const highestWorthTrying =
      own.estimate + params.estimateMargin * changeable + params.missedShare * Math.abs(own.estimate - best.cost);
    results.forEach(({ shortKwh, estimate }, at) => {
      if (shortKwh > 0 || estimate > highestWorthTrying) poorChanges.add(changeKey(best.layout, layouts[at]));
    });
    const likeliest = soundest(results)
      .filter(({ estimate }) => estimate <= highestWorthTrying)
      .slice(0, misses ? params.trialsAfterMiss : params.trialsPerBatch);
    for (const result of likeliest)
      state = await evaluateAndKeep(search, state, result, candidates[results.indexOf(result)]);

    misses = best.cost - (state.best ?? best).cost > params.minGain * changeable ? 0 : misses + 1;
    run.advanceTo(0.25 + (0.35 * (round + 1)) / params.rounds);
    state = await publishBestPlan(search, state);
  }
  return state;
}

/**
 * The best layout may be several steps away, past dearer ones. So the search starts again from trials that lost, first
 * from those with other buses, and keeps off the layouts that it knows.
 */
export const restartFromRivals: Step = async (search, start) => {
  const { year, params } = search.run;
  const fleetOf = ({ duties }: Trial) => ownedBuses(year, duties).join();
  const origins: Trial[] = [];
  let state = start;
  for (let { best } = state; best && origins.length < params.layouts.restarts; best = state.best) {
    const seen = [best, ...origins];
    const rivals = [...state.byLayout.values()].filter((trial) => isFeasible(trial) && !seen.includes(trial));
    const [origin] = sort(
      rivals,
      (trial) => seen.some((other) => fleetOf(other) === fleetOf(trial)),
      ({ cost }) => cost,
    );
    if (!origin) break;
    origins.push(origin);
    const found = await descend(search, { ...state, best: origin }, new Set(state.byLayout.keys()));
    const { byLayout, tried } = found;
    state = found.best && found.best.cost < best.cost ? found : { ...state, byLayout, tried };
  }
  return state;
};

/** One trial can undersell cheaper chargers. Those that lost get more, at the prices that they themselves cause. */
export const retryCheaperLayouts: Step = async (search, start) => {
  const { run } = search;
  const { year, params } = run;
  const fixedCost = ({ layout, duties }: Trial) => layoutCost(year, layout) + fleetCost(year, duties);
  const isCheaper = (trial: Trial, { best }: SearchState) => best && fixedCost(trial) < fixedCost(best) - 1e-9;
  const rivals = [...start.byLayout.values()]
    .filter((trial) => isCheaper(trial, start))
    .sort((a, b) => a.cost - b.cost);
  let state = start;
  for (let trial of rivals.slice(0, params.layouts.retriedLayouts)) {
    const candidate = candidateOf(year, trial.layout, trial.duties);
    let prices = year.dayTypes.map(gridPrices);
    for (let retry = 0; retry < params.layouts.retries && isCheaper(trial, state); retry++) {
      prices = learnPrices(year, prices, trial.proposal, params.prices.betterStep, params.prices);
      const terms = {
        ...candidate,
        lead: state.lead,
        prices: shakenPrices(prices, retry ? params.polish.priceNoise : 1, run.random),
      };
      const result = await anneal(run, { ...layoutJob(run, state, chainsByDay(trial), candidate), terms });
      if (result.shortKwh > 0) break;
      const { last } = state;
      state = await evaluateAndKeep(search, state, result, candidate, { chargerWork: 0 });
      if (state.last && state.last !== last) trial = state.last;
    }
  }
  return state;
};

/** Rule 19 gives a depot chargers for its buses. It can do with one fewer where other depots have places to spare. */
export const rebaseBuses: Step = async (search, start) => {
  const { run } = search;
  const { year } = run;
  const depots = range(year.sites.length).filter((site) => year.sites[site].isDepot);
  let state = start;
  for (const depot of depots)
    for (let { best } = state; best && !run.mustWindUp; best = state.best) {
      const counts = best.layout[depot];
      if (!usefulTypes(year, depot).length || requiredChargers(year, best.duties)[depot] < Math.max(2, sum(counts)))
        break;
      const slowest = minIndex(counts, (count, type) => (count ? year.chargerTypes[type].kw : NaN));
      const layout = best.layout.with(depot, counts.with(slowest, counts[slowest] - 1));
      const depotBuses = layout.map((own) => busesServed(year, own));
      const batteryBuses = best.duties.map((own) => own.filter(({ type }) => !year.busTypes[type].isFuel).length);
      if (sumOf(depots, (site) => depotBuses[site]) < Math.max(...batteryBuses)) break;
      const candidate = { layout, growable: [] };
      const job = layoutJob(run, state, chainsByDay(best), candidate);
      const result = await anneal(run, { ...job, terms: { ...job.terms, depotBuses } });
      if (result.shortKwh === 0) state = await evaluateAndKeep(search, state, result, candidate);
      if (state.best === best) break;
    }
  return state;
};

/** A short run that fits duties to some chargers. */
export const layoutJob = (run: Run, state: SearchState, chains: ChainsByDay, candidate: Candidate): AnnealJob => ({
  chains,
  terms: termsFor(state, candidate),
  runs: run.params.layouts.runs,
  startTemperature: run.params.temperatures.layout,
});
