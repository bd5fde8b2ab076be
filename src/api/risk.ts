// Whether a plan is valid, whether it holds on a bad day, and what makes it hold.
import { badDays, type BadDays } from '../analysis/bad-day/bad-days';
import { chargersOut, type ChargersOut } from '../analysis/bad-day/charger-out';
import { BAD_DAY_RANGES, type BadDayOptions } from '../analysis/bad-day/drawn-days';
import { runningBuses } from '../analysis/fleet';
import { finish } from '../analysis/voltages';
import { auditPlan, voltageRange, type Audit, type VoltageRange } from '../audit/audit';
import { troubledTrips } from '../figures/explore/bad-day';
import { findMargins, type MarginSearch, type MarginTrial } from '../insight/margins';
import type { Case } from '../model/case';
import { InputError } from '../model/input-error';
import { isAnyMargin, marginsOf, NO_MARGINS, withMargins } from '../model/margins';
import { SEEDS, type Plan } from '../model/plan';
import { parseCase } from '../model/validate-case';
import { SLIDERS } from '../model/what-if/sliders';
import { NoPlanError } from './errors';
import { parseBoth, parseSolved } from './files';
import { CALLBACK, checked, FLAG, numberIn, numbersIn } from './options';
import { withPlanner, WORK_RULES, type WorkOptions } from './planner';

export interface CheckResult extends Omit<Audit, 'voltages'> {
  buses: number;
  lowestVoltage: Record<'linear' | 'ac', VoltageRange['lowest']>;
}

/** Replays a plan against every rule of its case. */
export function check(busCase: Case, plan: Plan): CheckResult {
  ({ busCase, plan } = parseBoth(busCase, plan));
  const { voltages, ...audit } = auditPlan(busCase, plan);
  const lowestUnder = (model: 'linear' | 'ac') =>
    (model === busCase.grid.model ? voltages : voltageRange(busCase, plan, model)).lowest;
  const lowestVoltage = { linear: lowestUnder('linear'), ac: lowestUnder('ac') };
  return { ...audit, buses: runningBuses(busCase, plan), lowestVoltage };
}

/** `trips` has only those that ever go wrong, the gravest first. */
export interface BadDayResult extends BadDays {
  chargerOut?: ChargersOut;
}

/** Runs a plan on days of late trips and higher consumption. */
export function badDay(
  busCase: Case,
  plan: Plan,
  options: Partial<BadDayOptions> & { chargerOut?: boolean } = {},
): BadDayResult {
  const { chargerOut, ...settings } = checked(options, {
    ...numbersIn({ ...BAD_DAY_RANGES, seed: SEEDS }),
    ...{ energyVaries: FLAG, chargesLonger: FLAG, chargerOut: FLAG },
  });
  const lacking = settings.celsius !== undefined && SLIDERS.temperature.lacks?.(parseCase(busCase));
  if (lacking)
    throw new InputError(`--celsius changes nothing in this case. Give the case ${lacking}, or use --more-energy.`);
  const solved = parseSolved(busCase, plan);
  const result = finish(badDays(solved.busCase, solved.plan, settings));
  return {
    ...result,
    trips: troubledTrips(result),
    ...(chargerOut && { chargerOut: finish(chargersOut(solved, settings)) }),
  };
}

export interface MarginOptions extends WorkOptions {
  /** The share of ordinary days on which a bus may run empty. 0.05 if left out. */
  risk?: number;
  onTrial?: (trial: MarginTrial) => void;
}

export const RISKS = { min: 0.001, max: 0.99 };

/** The cheapest margins that it finds with which the plan of a plain solve seldom leaves a bus empty. */
export async function margins(busCase: Case, options: MarginOptions = {}): Promise<MarginSearch> {
  const { signal, risk, onTrial } = checked(options, { ...WORK_RULES, risk: numberIn(RISKS), onTrial: CALLBACK });
  let start = parseCase(busCase);
  return withPlanner(options, async (planner) => {
    const solveStart = () => planner.solve(start, { params: { bound: { maxArcs: 0 } } }, { signal });
    let result = await solveStart();
    if (result.status !== 'solved' && isAnyMargin(marginsOf(start))) {
      start = withMargins(start, NO_MARGINS);
      result = await solveStart();
    }
    signal?.throwIfAborted();
    if (result.status !== 'solved') throw new NoPlanError('No plan was found even with no margins.', result);
    const settings = { risk, cuts: result.cuts, signal, onTrial };
    return findMargins({ busCase: start, plan: result.plan }, planner.solve.bind(planner), settings);
  });
}
