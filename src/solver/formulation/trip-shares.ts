import { ABSENT, scaled, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { range, sum } from '../numbers';
import type { Problem } from '../problem/problem';
import { TIME_SLACK_MINUTES } from '../problem/timetable';
import type { SiteChargers } from './charger-counts';

/** Rule 1, relaxed: each trip is served once, in shares by the types that may. `shares` is by type and trip. */
export function addTripCover(lp: LpBuilder, { timetable }: Problem, shares: readonly (readonly number[])[]): void {
  for (const trip of range(timetable.tripCount))
    lp.equal(() => 'served', termsOf(shares.map((byTrip) => byTrip[trip] ?? ABSENT)), 1);
}

/** The moments at which trips under way are counted against the fleet. Each is one more row for each type. */
const COUNTED_EVERY_MINUTES = 30;

/** Trips without a network: a type serves no more at once than it has buses. Returns the energy that they use. */
export function addTripShares(lp: LpBuilder, problem: Problem, buses: readonly number[]): Term[] {
  const { start, end, tripCount } = problem.timetable;
  if (buses.length === 1) {
    const [{ tripCost, tripKwh }] = problem.busTypes;
    return [[lp.column(() => 'trips', { cost: sum(tripCost), lower: 1, upper: 1 }), sum(tripKwh)]];
  }
  const trips = range(tripCount);
  const shares = problem.busTypes.map(({ isBarred, tripCost }) =>
    trips.map((trip) => (isBarred[trip] ? ABSENT : lp.column(() => 'share', { cost: tripCost[trip] }))),
  );
  addTripCover(lp, problem, shares);
  for (let minute = start[0]; minute <= start[tripCount - 1]; minute += COUNTED_EVERY_MINUTES) {
    const underWay = trips.filter((trip) => start[trip] <= minute && minute < end[trip] - TIME_SLACK_MINUTES);
    shares.forEach((byTrip, type) =>
      lp.atMost(() => 'underWay', [...termsOf(underWay.map((trip) => byTrip[trip])), [buses[type], -1]], 0),
    );
  }
  return shares.flatMap((byTrip, type) =>
    byTrip.map((column, trip): Term => [column, problem.busTypes[type].tripKwh[trip]]),
  );
}

/** Energy drawn at any site and in any period, through fractional chargers. Returns its columns, by site and period. */
export function addChargingAnywhere(
  lp: LpBuilder,
  { periodCount }: Problem,
  chargers: readonly SiteChargers[],
  usedKwh: readonly Term[],
): number[][][] {
  const kwh = chargers.map(({ types }) =>
    range(periodCount).map(() => {
      const column = lp.column(() => 'kwh');
      const given = types.map((count): Term => [count.column, (-count.kw * 24) / periodCount]);
      lp.atMost(() => 'chargers', [[column, 1], ...given], 0);
      return [column];
    }),
  );
  lp.atLeast(() => 'energy', [...termsOf(kwh.flat(2)), ...scaled(usedKwh, -1)], 0);
  return kwh;
}
