import { designKey } from '../design';
import { finish } from '../fine/finish';
import { holds } from '../master/benders';
import { range } from '../numbers';
import { fleetCost, type Problem } from '../problem';
import { candidateOf, generousCandidate, nearbyDesigns } from './candidates';
import type { Explorer } from './explorer';
import { chainsOf, saveBuses, withSpareBuses } from './fleet';
import { regroupDuties, regroups } from './regrouping';
import { straightened } from './straighten';
import type { Trial } from './trial';

/** Runs of annealing side by side. The number is fixed, so that the plan does not depend on the device. */
const BATCH = 4;
const TRIALS_PER_BATCH = 2;
/** A design gets a trial if its estimate is no worse than the best's by this share of what a design can change. */
const ESTIMATE_MARGIN_SHARE = 0.012;
/** A round that gains less than this share of it counts as a miss, and the next one tries only its likeliest design. */
const LEAST_GAIN_SHARE = 0.004;
const DESIGN_HEAT = 0.2;
const POLISH_HEAT = 0.25;
const SECOND_CHANCES = 7;
const PRICE_NOISE = 3;

/** The scale of what chargers and duties can change: all but the fleet, and one bus so that it is never zero. */
const changeableCost = (problem: Problem, { cost, duties }: Trial): number =>
  Math.abs(cost - fleetCost(problem, duties.length)) + problem.costs.bus;

/** Goes from a first plan to the last, each step starting from the best trial so far. */
export async function improve(explorer: Explorer, fewestBuses: number): Promise<void> {
  const steps: [step: (explorer: Explorer) => Promise<void>, doneShare: number][] = [
    [() => reduceFleet(explorer, fewestBuses), 0.25],
    [regroupDuties, 0.25],
    [improveDesign, 0.6],
    [tryOneBusMore, 0.62],
    [giveSecondChances, 0.62],
    [polish, 0.85],
  ];
  for (const [step, doneShare] of steps) {
    if (!explorer.run.mustWindUp) await step(explorer);
    explorer.run.advanceTo(doneShare);
  }
  await decide(explorer);
}

/** Saves what buses it can with every site open, and then fits the chargers to the duties. */
async function reduceFleet(explorer: Explorer, fewest: number): Promise<void> {
  const { run, budget, best } = explorer;
  if (!best) return;
  const generous = generousCandidate(run.problem);
  const settings = { fewest, work: budget.fleetWork, patience: budget.fleetPatience };
  const isPinned = run.problem.busCase.fixed?.buses !== undefined;
  const saved =
    isPinned || regroups(explorer) ? undefined : await saveBuses(run, best.duties, explorer.terms(generous), settings);
  const own = candidateOf(run.problem, best.proposal.design);
  const isSameAsGenerous = designKey(own.design) === designKey(generous.design);
  const candidates = saved || isSameAsGenerous ? [generous] : budget.isWarm ? [own] : [own, generous];
  const results = await Promise.all(
    candidates.map((candidate) => explorer.anneal(chainsOf(saved ?? best), candidate, 1, DESIGN_HEAT)),
  );
  for (const [at, result] of results.entries())
    if (result.shortKwh === 0) await explorer.consider(result, candidates[at]);
  await explorer.show();
}

/** Opens, closes, moves and resizes sites. The duty search estimates each design; the likeliest get a trial. */
async function improveDesign(explorer: Explorer): Promise<void> {
  const { run, budget } = explorer;
  const tried = new Set<string>();
  let own: { trial: Trial; estimate: number } | undefined;
  for (let round = 0, misses = 0; round < budget.designRounds && misses < budget.designPatience; round++) {
    const { best } = explorer;
    if (!best || run.mustWindUp) return;
    // Estimates are only comparable at the same prices, so each new best is estimated along with its rivals.
    const isNew = own?.trial !== best;
    const rivals = nearbyDesigns(run.problem, best).filter((design) => !tried.has(designKey(design)));
    if (!rivals.length) return;
    const designs = [...(isNew ? [best.proposal.design] : []), ...rivals].slice(0, BATCH);
    for (const design of designs) tried.add(designKey(design));
    const candidates = designs.map((design) => candidateOf(run.problem, design));
    const results = await Promise.all(
      candidates.map((candidate) => explorer.anneal(chainsOf(best), candidate, 1, DESIGN_HEAT)),
    );
    if (isNew || !own) own = { trial: best, estimate: results[0].estimate };
    const changeable = changeableCost(run.problem, best);
    const highestWorthTrying = own.estimate + ESTIMATE_MARGIN_SHARE * changeable;
    const likeliest = range(results.length)
      .filter(
        (at) => results[at].shortKwh === 0 && (budget.learnsFromWorse || results[at].estimate <= highestWorthTrying),
      )
      .sort((a, b) => results[a].estimate - results[b].estimate)
      .slice(0, budget.learnsFromWorse ? BATCH : misses ? 1 : TRIALS_PER_BATCH);
    for (const at of likeliest) await explorer.consider(results[at], candidates[at]);
    const gain = best.cost - (explorer.best ?? best).cost;
    misses = gain > LEAST_GAIN_SHARE * changeable ? 0 : misses + 1;
    run.advanceTo(0.25 + (0.35 * (round + 1)) / budget.designRounds);
    await explorer.show();
  }
}

/** Worth a try only where a bus costs less than half of all else, since it cannot save all of that. */
async function tryOneBusMore(explorer: Explorer): Promise<void> {
  const { run } = explorer;
  const { problem } = run;
  if (problem.busCase.fixed?.buses !== undefined) return;
  for (let best = explorer.best; best && !run.mustWindUp; best = explorer.best) {
    if (best.cost - fleetCost(problem, best.duties.length) < 2 * problem.costs.bus) return;
    const candidate = candidateOf(problem, best.proposal.design);
    const result = await explorer.anneal(withSpareBuses(chainsOf(best), 1), candidate, 1, DESIGN_HEAT);
    const usesIt = result.shortKwh === 0 && result.duties.length > best.duties.length;
    if (!usesIt || !(await explorer.consider(result, candidate))) return;
  }
}

/**
 * One trial can undersell a design, so the nearest rivals get another, from their own duties and at their own prices.
 * Where trials are dear, only one does, and only if it is close.
 */
async function giveSecondChances(explorer: Explorer): Promise<void> {
  const { run, budget, best, runnersUp } = explorer;
  if (!best || (budget.isWarm && !budget.learnsFromWorse)) return;
  const isClose = ({ cost }: Trial) => cost <= best.cost + ESTIMATE_MARGIN_SHARE * changeableCost(run.problem, best);
  const rivals = budget.learnsFromWorse ? runnersUp.slice(0, SECOND_CHANCES) : runnersUp.filter(isClose).slice(0, 1);
  const candidates = rivals.map(({ proposal }) => candidateOf(run.problem, proposal.design));
  const results = await Promise.all(
    rivals.map((trial, at) =>
      explorer.anneal(chainsOf(trial), candidates[at], 1.5, POLISH_HEAT, explorer.pricesOf(trial)),
    ),
  );
  const chargerWork = budget.learnsFromWorse ? 0 : 2 * budget.chargerWork;
  for (const [at, result] of results.entries())
    if (result.shortKwh === 0) await explorer.consider(result, candidates[at], { chargerWork });
}

/** Long runs with the best chargers, at the prices that the master has found. */
async function polish(explorer: Explorer): Promise<void> {
  const { run, budget } = explorer;
  const runs = Math.max(0.5, (budget.annealRuns - explorer.runsUsed) / budget.polishRounds / 2);
  for (let round = 0; round < budget.polishRounds; round++) {
    const { best } = explorer;
    if (!best || run.mustWindUp) return;
    const candidate = candidateOf(run.problem, best.proposal.design);
    const heat = POLISH_HEAT * (budget.learnsFromWorse ? 1 : 1 - round / budget.polishRounds);
    const results = await Promise.all([
      explorer.anneal(
        chainsOf(best),
        candidate,
        runs,
        heat,
        budget.learnsFromWorse ? explorer.shakenPrices(PRICE_NOISE) : undefined,
      ),
      explorer.anneal(chainsOf(best), candidate, runs, heat / 2),
    ]);
    const sound = results.filter(({ shortKwh }) => shortKwh === 0).sort((a, b) => a.estimate - b.estimate);
    for (const result of sound.slice(0, budget.learnsFromWorse ? 2 : 1))
      await explorer.consider(result, candidate, round === 0 ? {} : { chargerWork: 0 });
    run.advanceTo(0.62 + (0.23 * (round + 1)) / budget.polishRounds);
  }
}

/** Runs the decomposition to the end on the best duties, and takes its answer to the fine step. */
async function decide({ best, run, trials, incumbent, budget }: Explorer): Promise<void> {
  if (!best || !holds(best)) return;
  const duties = straightened(run.problem, best);
  const isSettled = !duties && best.cost - best.proposal.cost <= 1e-4 * Math.abs(best.cost) && !best.voltageBinds;
  const input = { duties: duties ?? best.duties, design: best.proposal.design, purpose: 'decision' as const };
  const trial = isSettled ? undefined : await trials.attempt(input);
  await finish(
    run,
    incumbent,
    trial && holds(trial) && (best.voltageBinds || trial.cost < best.cost) ? trial : best,
    trials.cuts,
    budget.fineRounds,
  );
}
