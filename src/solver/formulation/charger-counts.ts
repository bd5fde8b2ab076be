import { ABSENT, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { busesPerCharger, undominatedTypes } from '../problem/chargers';
import { needsDepotCharger, type Problem, type Town } from '../problem/problem';

export interface SiteChargers {
  types: { type: number; kw: number; column: number }[];
  /** 1 where the site has any charger. `ABSENT` where that costs nothing. */
  opened: number;
}

/** In fractions, a charger is beaten too by a faster one whose kW cost no more. A depot needs whole ones all the same. */
function worthHaving(problem: Town, site: number, integer: boolean): number[] {
  const { chargerTypes, busTypes } = problem;
  const types = undominatedTypes(problem, site, (type) => chargerTypes[type].kw);
  if (integer || problem.sites[site].isDepot) return types;
  const costPerKw = (type: number, { maxChargeKw }: { maxChargeKw: number }) =>
    chargerTypes[type].costPerDay / Math.min(chargerTypes[type].kw, maxChargeKw);
  const beats = (faster: number, type: number) =>
    busTypes.every((bus) => bus.isFuel || costPerKw(faster, bus) <= costPerKw(type, bus));
  return types.filter((type, at) => !types.slice(at + 1).some((faster) => beats(faster, type)));
}

/** Eqs. 1 and 14, and rules 18 and 20: how many chargers of each type that could be worth having, or that is pinned. */
export function addChargerCounts(lp: LpBuilder, problem: Town, integer: boolean): SiteChargers[] {
  const maxCount = Math.ceil(problem.maxBuses / Math.min(1, busesPerCharger(problem)));
  return problem.sites.map(({ id, pinnedChargers: pinned, openingCost }, site) => {
    const offered = pinned?.flatMap((count, type) => (count ? [type] : [])) ?? worthHaving(problem, site, integer);
    const types = offered.map((type) => {
      const { kw, costPerDay: cost, id: typeId } = problem.chargerTypes[type];
      const [lower, upper] = [pinned?.[type] ?? 0, pinned?.[type] ?? maxCount];
      return { type, kw, column: lp.column(() => `chargers.${id}.${typeId}`, { cost, lower, upper, integer }) };
    });
    if (!openingCost || !types.length) return { types, opened: ABSENT };
    const opened = lp.column(() => `opened.${id}`, { cost: openingCost, lower: pinned ? 1 : 0, upper: 1, integer });
    if (!pinned) lp.atMost(() => `opening.${id}`, [...countTerms({ types }), [opened, -maxCount]], 0);
    return { types, opened };
  });
}

const countTerms = ({ types }: Pick<SiteChargers, 'types'>, factor = 1): Term[] =>
  types.map(({ column }) => [column, factor]);

/** Rule 19. `basedAt` gives the columns that add up to the battery buses of a depot. */
export function addDepotChargers(
  lp: LpBuilder,
  problem: Problem,
  chargers: readonly SiteChargers[],
  basedAt: (depot: number) => number[],
): void {
  const { depots } = problem.timetable;
  for (const depot of busesPerCharger(problem) < Infinity ? depots : [])
    lp.atMost(
      () => `depotChargers.${problem.sites[depot].id}`,
      [...termsOf(basedAt(depot)), ...countTerms(chargers[depot], -busesPerCharger(problem))],
      0,
    );
  // That some depot has a whole charger follows from rule 6, and tightens the LP.
  if (needsDepotCharger(problem))
    lp.atLeast(
      () => 'depotCharger',
      depots.flatMap((depot) => countTerms(chargers[depot])),
      1,
    );
}

/** A column that is a whole number in every plan, with about what one more costs. */
export interface Tally {
  column: number;
  cost: number;
}

/**
 * Counts the chargers of each power or more: at each site, at all terminals, and in the town. Where a sliver is refused
 * at one site an LP buys it at the next, or of another type, so these sums are better to branch on than single counts.
 */
export function addChargerTallies(
  lp: LpBuilder,
  { sites, chargerTypes }: Town,
  chargers: readonly SiteChargers[],
): Tally[] {
  const terminals = chargers.filter((_, site) => !sites[site].isDepot);
  const counts = [chargers, terminals, ...chargers.map((own) => [own])].flatMap((group) => {
    const offered = group.flatMap(({ types }) => types);
    return [...new Set(offered.map(({ type }) => type))].map((type) => {
      const { kw: leastKw, costPerDay: cost } = chargerTypes[type];
      const column = lp.column(() => 'tally');
      const types = offered.filter(({ kw }) => kw >= leastKw);
      lp.equal(() => 'tally', [...countTerms({ types }), [column, -1]], 0);
      return { column, cost };
    });
  });
  const openings = chargers.flatMap(({ opened }, site) =>
    opened === ABSENT ? [] : [{ column: opened, cost: sites[site].openingCost }],
  );
  return [...openings, ...counts];
}
