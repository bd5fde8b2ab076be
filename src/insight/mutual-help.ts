import { auditPlan, planCost } from '../audit/audit';
import type { Case } from '../model/case';
import { dayPlansOf } from '../model/days';
import { differOnlyInPrices } from '../model/money';
import type { Cost, Plan, PlannedBus, Solved } from '../model/plan';
import type { Solve } from '../solver/types';

/** A valid case with the best plan known for it. */
export interface Answer {
  busCase: Case;
  /** Null where the search found none. */
  plan: Plan | null;
}

export interface HelpSettings {
  /** The cases, by index, on which a case's plan is tried. All, if left out. */
  takersOf?: (giver: number) => Iterable<number>;
  /** Which cases, by index, get each other's duties re-dispatched. All, if left out. */
  areNear?: (one: number, other: number) => boolean;
  onBetter?: (index: number, plan: Plan) => void;
  signal?: AbortSignal;
}

/** In money a day. */
const LEAST_GAIN = 1e-6;
/** A re-dispatch redraws every chart, which a gain below this share of the cost is not worth. */
const LEAST_REDISPATCH_SHARE = 1e-4;
/** The page stays responsive if audits pause this often. */
const SLICE_MS = 30;

/**
 * For each case, the least that each offer may cost on it, unless it is invalid. Cases and plans never change, so a comparison that is
 * made again costs nothing. A plan as it stands is known by its dispatch, which repricing leaves alone.
 */
const tried = new WeakMap<Case, { asItStands: WeakMap<object, Cost | undefined>; redispatched: Map<string, number> }>();

function triedOn(busCase: Case) {
  const known = tried.get(busCase) ?? { asItStands: new WeakMap(), redispatched: new Map() };
  tried.set(busCase, known);
  return known;
}

const costOf = ({ plan }: Answer) => plan?.cost.total ?? Infinity;

/** Equal for plans with the same duties and chargers. */
function dutiesKey(plan: Plan): string {
  const dutyKey = ({ depot, type, activities }: PlannedBus) =>
    JSON.stringify([depot, type, activities.flatMap((each) => (each.kind === 'trip' ? each.trip : []))]);
  const duties = dayPlansOf(plan).map(({ buses }) => buses.map(dutyKey).sort());
  return JSON.stringify([plan.chargers.map(({ site, type }) => `${site} ${type}`).sort(), duties]);
}

/** Another case's plan at this case's prices, if it is valid here. It has no bound. */
export function repriced(busCase: Case, plan: Plan): Plan | undefined {
  const moved = { ...plan, caseName: busCase.name, lowerBound: null };
  const { faults, cost } = auditPlan(busCase, moved);
  return faults.every(({ rule }) => rule === 'cost') ? { ...moved, cost } : undefined;
}

/** The offer at the answer's prices, if it is valid there and cheaper. */
export function betterAsItStands(answer: Answer, { busCase, plan: offer }: Solved): Plan | undefined {
  const { asItStands } = triedOn(answer.busCase);
  // Pricing is several times quicker than auditing, and most offers are too dear.
  const cost = asItStands.has(offer.dispatch) ? asItStands.get(offer.dispatch) : planCost(answer.busCase, offer);
  const isCheaper = cost && cost.total < costOf(answer) - LEAST_GAIN;
  const plan = !isCheaper
    ? undefined
    : differOnlyInPrices(busCase, answer.busCase)
      ? { ...offer, caseName: answer.busCase.name, lowerBound: null, cost }
      : repriced(answer.busCase, offer);
  asItStands.set(offer.dispatch, isCheaper && !plan ? undefined : cost);
  return plan;
}

async function betterRedispatched(answer: Answer, offer: Plan, solve: Solve, signal?: AbortSignal) {
  const { redispatched } = triedOn(answer.busCase);
  const key = dutiesKey(offer);
  const isWorthIt = (cost: number) => cost + LEAST_REDISPATCH_SHARE * Math.abs(cost) + LEAST_GAIN < costOf(answer);
  const known = redispatched.get(key);
  if (known !== undefined && !isWorthIt(known)) return undefined;
  const costToBeat = costOf(answer);
  const { status, plan } = await solve(answer.busCase, { startFrom: offer, keepDuties: true, costToBeat }, { signal });
  if (status !== 'stopped') redispatched.set(key, Math.min(plan?.cost.total ?? Infinity, costToBeat));
  return plan && isWorthIt(plan.cost.total) ? plan : undefined;
}

/**
 * Tries every plan on every other case, as it stands and with its duties and chargers re-dispatched, until no case
 * gains. Then no plan is dearer than another that is valid for its case. Each keeps its own case's lower bound.
 * Returns the plans in order; one that nothing has beaten is the object that was given.
 */
export async function helpEachOther(
  given: readonly Answer[],
  solve: Solve,
  { takersOf = () => given.keys(), areNear = () => true, onBetter, signal }: HelpSettings = {},
): Promise<(Plan | null)[]> {
  const answers = given.map(({ busCase, plan }) => ({ busCase, plan }));
  // A plan's own duties have been dispatched for its case already.
  for (const { busCase, plan } of answers)
    if (plan) triedOn(busCase).redispatched.set(dutiesKey(plan), plan.cost.total);
  const toOffer = new Set(answers.keys());
  let pausedAtMs = performance.now();

  function take(index: number, plan: Plan | undefined): boolean {
    if (!plan) return false;
    const bound = answers[index].plan?.lowerBound ?? null;
    const better = { ...plan, lowerBound: bound === null ? null : Math.min(bound, plan.cost.total) };
    answers[index].plan = better;
    toOffer.add(index);
    onBetter?.(index, better);
    return true;
  }

  // A case that has gained offers its new plan in turn. Going to and fro, a plan passes down a whole row in one round.
  function* givers() {
    for (const order = [...answers.keys()]; toOffer.size; order.reverse())
      for (const giver of order) if (toOffer.delete(giver)) yield giver;
  }

  for (const giver of givers()) {
    const offer = answers[giver].plan;
    if (!offer) continue;
    for (const taker of takersOf(giver)) {
      const answer = answers[taker];
      if (taker === giver || signal?.aborted) continue;
      const hasTaken = take(taker, betterAsItStands(answer, { ...answers[giver], plan: offer }));
      if (hasTaken || areNear(giver, taker)) take(taker, await betterRedispatched(answer, offer, solve, signal));
      if (performance.now() - pausedAtMs < SLICE_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      pausedAtMs = performance.now();
    }
  }
  return answers.map(({ plan }) => plan);
}
