import type { Plan } from '../../model/plan';
import { benders } from '../benders/benders';
import { isCrumb } from '../benders/crumbs';
import { batteriesHold, repairCostPerKwh } from '../benders/evaluation';
import { trialOf, type Trial } from '../benders/trial';
import { Master } from '../models/master';
import { FINE_STEPS } from '../params';
import { isOpen } from '../problem/chargers';
import type { CutPool } from '../problem/cuts';
import type { Charging } from '../problem/decisions';
import type { Problem } from '../problem/problem';
import { scalesOf } from '../problem/scales';
import { buildsSupply, bySize, isSupply, rangesWhere, SUPPLIES, suppliesAt, type SizeName } from '../problem/sizes';
import { stepPartition, type TimePartition } from '../problem/time-partition';
import { isLongerThan } from '../problem/year';
import type { Run } from '../runtime/run';
import type { DispatchedDay } from './dispatch';
import { withFewerSessions } from './fewer-sessions';
import { basesOf, dispatchDays, loadsOf, planOf, toppedUpDays, type DispatchedDays } from './realise';
import { oneWayPartition, refinePartition } from './refine';
import { resize } from './resize';

/** A trial on some partition, with what it comes to at the case's own step. */
interface Finished {
  trial: Trial;
  dispatched: DispatchedDays;
  cost: number;
}

/** How finely the master sees one day type. */
interface Resolution {
  cuts: CutPool;
  /** By site: whether uneven load was found to cost something there. */
  isUneven: boolean[];
}

/** What the sizes and power cost at the fine step beyond what the decomposition expected. */
const hiddenCost = ({ trial, dispatched }: Omit<Finished, 'cost'>): number => dispatched.energyCost - trial.energyCost;

function cheaper(best: Finished | undefined, trial: Trial, dispatched: DispatchedDays): Finished | undefined {
  const cost = trial.cost - trial.proposal.steeringCost + hiddenCost({ trial, dispatched });
  return dispatched.isFeasible && cost < (best?.cost ?? Infinity) ? { trial, dispatched, cost } : best;
}

/**
 * Turns a trial into a plan at the case's own step. A period's mean can hide a peak, so slices in which the plan fails
 * are split and the decomposition runs again; so are those in which it costs more, if the plan `isFinal`.
 */
export async function finish(run: Run, start: Trial, cuts: CutPool[], isFinal: boolean): Promise<Plan | undefined> {
  const { year } = run;
  const costRounds = isFinal ? run.params.finish.costRounds : 0;
  const { maxRounds, ignoredShare, resizedShare, refinedShare, grossShare } = run.params.finish;
  const grossRounds = isFinal ? run.params.finish.grossRounds : 0;
  // A long year's master is too slow to be run again for cost alone.
  const refiningRounds = isLongerThan(year, run.params.year.maxComparedTrips) ? 0 : costRounds;
  const ignoredCost = ignoredShare * Math.abs(start.cost);
  let resolutions = cuts.map((pool): Resolution => ({ cuts: pool, isUneven: year.sites.map(() => false) }));
  let best: Finished | undefined;

  for (let round = 0, trial: Trial | undefined = start; trial && round <= maxRounds; round++) {
    const dispatched = await dispatchDays(run, loadsOf(run, trial), trial.sizes);
    const mended = await toppedUpDays(run, dispatched);
    best = cheaper(best, trial, mended);
    const hiddenShare = hiddenCost({ trial, dispatched: mended }) / Math.abs(start.cost);
    const rounds = hiddenShare > grossShare ? Math.max(refiningRounds, grossRounds) : refiningRounds;
    if ((mended.isFeasible && hiddenShare <= refinedShare) || (best && (round >= rounds || run.mustWindUp))) break;

    const { charging } = trial;
    const finer = year.dayTypes.map((problem, day) =>
      refine(problem, resolutions[day], charging[day], dispatched.days[day], {
        ignoredCost: ignoredCost / 40 / problem.weight,
        maySplit: round < maxRounds - 1,
        // Kept duties are only an offer, which is not worth the minutes that this can take.
        mayUseEveryStep: !best && !run.options.keepDuties && dispatched.days[day].some(({ failure }) => failure),
      }),
    );
    if (!finer.some(Boolean)) break;
    const next = resolutions.map((own, day) => finer[day] ?? own);
    // Cuts made with storage's directions fixed do not hold once they are fixed otherwise.
    resolutions = resolutions.map((own, day) => (next[day].cuts.partition.storageDirections ? own : next[day]));
    // Once there is a plan, a site that needs no PV or storage in it is left without, which halves the master.
    const builds = (site: number) =>
      best ? suppliesAt(best.dispatched.sizes, site) : isOpen(start.layout[site]) || suppliesAt(start.sizes, site);
    trial = await solveAt(run, next, start, { builds, mayRepair: round === 0, patience: best ? 1 : 1 + 3 * round });
  }

  if (!best) return undefined;
  const { trial, dispatched } = best;
  if (
    costRounds > 0 &&
    !run.mustWindUp &&
    hiddenCost(best) > resizedShare * Math.abs(start.cost) &&
    buildsSupply(dispatched.sizes)
  ) {
    const [{ loadKw }, bases] = [dispatched, basesOf(dispatched)];
    const sizes = await resize(run, loadKw, dispatched.sizes, ignoredCost / 2, bases);
    if (sizes !== dispatched.sizes)
      best = cheaper(best, trial, await dispatchDays(run, loadKw, sizes, undefined, bases)) ?? best;
  }
  const plan = planOf(run, trial, await withoutSmallSizes(run, best));
  return run.timed('sessions', () => withFewerSessions(year, plan));
}

function refine(
  problem: Problem,
  { cuts, isUneven }: Resolution,
  charging: Charging,
  days: readonly DispatchedDay[],
  { ignoredCost, maySplit, mayUseEveryStep }: { ignoredCost: number; maySplit: boolean; mayUseEveryStep: boolean },
): Resolution | undefined {
  const oneWay = oneWayPartition(problem, days);
  if (oneWay) return { cuts: cuts.refined(oneWay), isUneven };
  const found = refinePartition(problem, cuts.partition, charging, days, ignoredCost);
  const at = (partition: TimePartition) => ({
    cuts: cuts.refined(partition),
    isUneven: isUneven.map((was, site) => was || found.isUneven[site]),
  });
  const sliceCount = cuts.partition.slices.length;
  if (maySplit && found.partition.slices.length > sliceCount) return at(found.partition);
  // Every step on its own is slow, and is the last resort for getting any plan.
  return mayUseEveryStep && sliceCount < problem.stepCount ? at(stepPartition(problem)) : undefined;
}

/** The decomposition again, for the same duties and chargers. */
async function solveAt(
  run: Run,
  resolutions: readonly Resolution[],
  start: Trial,
  { builds, mayRepair, patience }: { builds: (site: number) => boolean; mayRepair: boolean; patience: number },
): Promise<Trial | undefined> {
  const { year } = run;
  const { iterations, typicalColumns, ignoredShare } = run.params.finish;
  const mayBuild = year.sites.map((_, site) => (builds(site) ? SUPPLIES : []));
  const options = {
    ranges: rangesWhere(year.sites, (site) => mayBuild[site].length > 0),
    days: resolutions.map(({ isUneven }, day) => {
      const pricePerKwh = FINE_STEPS.unevenPriceShare * scalesOf(year.dayTypes[day]).pricePerKwh;
      return { unevenPricePerKwh: isUneven.map((uneven) => (uneven ? pricePerKwh : 0)) };
    }),
  };
  const cuts = resolutions.map((own) => own.cuts);
  const master = run.timed('fine-steps', () => new Master(year, cuts, start, options));
  try {
    const maxIterations = Math.ceil(iterations * Math.max(1, typicalColumns / master.size.columns));
    const settings = {
      tolerance: ignoredShare / 2,
      maxIterations,
      iterationsToFeasible: maxIterations * patience,
      repairPerKwh: mayRepair ? repairCostPerKwh(year) : undefined,
      mayBuild,
      bases: [],
      mayBecomePlan: true,
    };
    const evaluation = await benders(run, master, settings);
    if (!evaluation || !batteriesHold(evaluation)) return undefined;
    return trialOf(master, start.duties, evaluation);
  } finally {
    master.dispose();
  }
}

/** Topping up and resizing can leave crumbs of their own. */
async function withoutSmallSizes(run: Run, { dispatched, cost }: Finished): Promise<DispatchedDays> {
  const { sizes, loadKw, energyCost } = dispatched;
  const isSmall = (site: number, size: SizeName) => isSupply(size) && isCrumb(run, sizes, site, size);
  if (!run.year.sites.some((_, site) => SUPPLIES.some((size) => isSmall(site, size)))) return dispatched;
  const rest = bySize((size) => sizes[size].map((value, site) => (isSmall(site, size) ? 0 : value)));
  const without = await dispatchDays(run, loadKw, rest);
  const isFree = without.energyCost <= energyCost + run.params.crumbs.maxCostShare * Math.abs(cost);
  return without.isFeasible && isFree ? without : dispatched;
}
