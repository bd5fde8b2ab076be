import type { AnnealResult } from '../duties/anneal';
import { candidateOf, generousCandidate, leanCandidate, type Candidate } from './candidates';
import type { Explorer } from './state';
import { chainsOf, coverEnergy, repair, withSpareBuses } from './fleet';
import type { WarmStart } from './warm-start';

const WARM_HEAT = 0.1;
const RESCUE_HEAT = 0.3;
const MAX_RESCUES = 8;

/** Gets to a first plan by the shortest road. Returns the closest duties if some bus runs short in all that were tried. */
export async function findFirstPlan(
  explorer: Explorer,
  fewestChains: number[][],
  warm?: WarmStart,
): Promise<AnnealResult | undefined> {
  const { run, budget, incumbent } = explorer;
  const generous = generousCandidate(run.problem);
  const chains = warm?.chains ?? fewestChains;
  const work = budget.annealWork / 3;

  if (warm) {
    const candidate = candidateOf(run.problem, warm.layout);
    if (warm.plan) incumbent.offer(warm.plan);
    if (warm.duties) await explorer.consider({ duties: warm.duties }, candidate);
    if (!explorer.best) {
      const result = await repair(run, chains, explorer.terms(candidate), work, WARM_HEAT);
      if (result.shortKwh === 0) await sketch(explorer, result, candidate);
    }
    // With a valid plan on show already, the time is better spent on the search.
    if (!incumbent.plan) await explorer.show();
    if (incumbent.plan && explorer.best) return undefined;
  }

  // Fewer sites make for smaller models, so those are tried first.
  const lean = leanCandidate(run.problem);
  const few = await repair(run, chains, explorer.terms(lean), work);
  if (few.shortKwh === 0) await sketch(explorer, few, lean);
  if (incumbent.plan && explorer.best) return undefined;

  const all = await repair(run, chains, explorer.terms(generous), work);
  const result = await coverEnergy(run, all, explorer.terms(generous), work);
  if (result.shortKwh > 0) return result;
  await sketch(explorer, result, generous);
  await rescue(explorer, generous);
  return undefined;
}

async function sketch(explorer: Explorer, result: AnnealResult, candidate: Candidate): Promise<void> {
  for (const purpose of ['sketch', 'comparison'] as const) {
    await explorer.consider(result, candidate, { purpose, chargerWork: 0 });
    await explorer.show();
    if (explorer.incumbent.plan && explorer.best) return;
  }
}

/** Where the grid or the chargers cannot deliver what the duties need: steers by the penalties, and adds buses. */
async function rescue(explorer: Explorer, generous: Candidate): Promise<void> {
  const { timetable, busCase } = explorer.run.problem;
  for (let attempt = 0; attempt < MAX_RESCUES && explorer.best && !explorer.incumbent.plan; attempt++) {
    const chains = chainsOf(explorer.best);
    const added = attempt < 2 ? 0 : Math.ceil(chains.length * 0.04 * 2 ** (attempt - 2));
    const fleet = Math.min(busCase.fixed?.buses ?? chains.length + added, timetable.tripCount);
    const result = await explorer.anneal(withSpareBuses(chains, fleet - chains.length), generous, 2, RESCUE_HEAT);
    if (result.shortKwh === 0) await explorer.consider(result, generous);
    await explorer.show();
  }
}
