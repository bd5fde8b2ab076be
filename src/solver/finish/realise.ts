import type { Plan } from '../../model/plan';
import type { Basis } from '../lp/model';
import { sumOf } from '../numbers';
import { sizesCost } from '../problem/costs';
import { stepLoadsKw, type Decisions } from '../problem/decisions';
import { expectedDays, type Town } from '../problem/problem';
import { byCeiling, bySize, largestBySite, type Sizes } from '../problem/sizes';
import { overYear } from '../problem/year';
import type { Run } from '../runtime/run';
import { DISPATCH, TOP_UP, type DispatchedDay, type DispatchManner } from './dispatch';
import { assemblePlan } from './plan';

/** Every scenario of every day type at the case's own step. */
export interface DispatchedDays {
  /** By day type, site and step. */
  loadKw: Float64Array[][];
  /** With the ceilings that the days really reach. */
  sizes: Sizes;
  /** By day type and scenario. */
  days: DispatchedDay[][];
  isFeasible: boolean;
  /** Of the sizes and the expected bill. */
  energyCost: number;
}

/** A size below this only serves the trace of load that the master puts on idle sites. */
const MIN_SIZE = 5e-3;

/** Sizes to the watt, rounded up, with LP noise removed. */
function cleanSizes({ sites }: Town, sizes: Sizes): Sizes {
  return bySize((size) =>
    sites.map((site, at) => {
      const rounded = sizes[size][at] < MIN_SIZE ? 0 : Math.ceil(sizes[size][at] * 1000 - 1e-4) / 1000;
      return Math.min(Math.max(rounded, site[size].lower), site[size].upper);
    }),
  );
}

/** How each day type is dispatched. */
export type Manner = (day: number) => DispatchManner;

export const loadsOf = ({ year }: Run, { charging }: Pick<Decisions, 'charging'>): Float64Array[][] =>
  year.dayTypes.map((problem, day) => stepLoadsKw(problem, charging[day]));

export const basesOf = ({ days }: DispatchedDays): Basis[][] => days.map((own) => own.map(({ basis }) => basis));

export async function dispatchDays(
  run: Run,
  loadKw: Float64Array[][],
  roughSizes: Sizes,
  manner: Manner = () => ({}),
  bases: readonly Basis[][] = [],
): Promise<DispatchedDays> {
  const { year } = run;
  const given = cleanSizes(year, roughSizes);
  const dispatch = (day: number, scenario: number) =>
    run.task(
      DISPATCH,
      { scenario, loadKw: loadKw[day], sizes: given, basis: bases[day]?.[scenario], ...manner(day) },
      day,
    );
  const days = await Promise.all(
    year.dayTypes.map((problem, day) => Promise.all(problem.days.map(({ scenario }) => dispatch(day, scenario)))),
  );
  if (!manner(0).isRough) run.reportSize('fine dispatch', days[0][0].size);
  const sizes = {
    ...given,
    ...byCeiling((size) => largestBySite(days.flat().map(({ reachedKw }) => reachedKw[size]))),
  };
  const bill = overYear(year, (problem, day) =>
    sumOf(expectedDays(problem), ({ weight }, scenario) => weight * days[day][scenario].bill),
  );
  const isFeasible = days.flat().every(({ failure }) => !failure);
  return { loadKw, sizes, days, isFeasible, energyCost: sizesCost(year, sizes) + bill };
}

/** The same charging with as much more PV and storage as any failing scenarios need. More never harms the others. */
export async function toppedUpDays(run: Run, dispatched: DispatchedDays, isRough?: boolean): Promise<DispatchedDays> {
  const { loadKw, sizes, days, isFeasible } = dispatched;
  if (isFeasible) return dispatched;
  const needs = await Promise.all(
    days.flatMap((own, day) =>
      own.flatMap(({ failure }, scenario) =>
        failure ? [run.task(TOP_UP, { scenario, loadKw: loadKw[day], sizes, isRough }, day)] : [],
      ),
    ),
  );
  const enough = bySize((size) => largestBySite([sizes, ...needs].map((each) => each[size])));
  return dispatchDays(run, loadKw, enough, () => ({ isRough }), basesOf(dispatched));
}

/** The plan for some charging just as it is, with more PV and storage if need be. Undefined if even that fails. */
export async function realise(run: Run, decisions: Decisions, manner: Manner): Promise<Plan | undefined> {
  const first = await dispatchDays(run, loadsOf(run, decisions), decisions.sizes, manner);
  const dispatched = await toppedUpDays(run, first, manner(0).isRough);
  return dispatched.isFeasible ? planOf(run, decisions, dispatched) : undefined;
}

export const planOf = (run: Run, decisions: Decisions, { sizes, days }: DispatchedDays): Plan =>
  run.timed('sessions', () => assemblePlan(run.year, { ...decisions, sizes }, days));
