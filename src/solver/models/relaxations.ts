import { addChargerCounts } from '../formulation/charger-counts';
import { LpBuilder, termsOf, type Term } from '../lp/builder';
import { range, sum } from '../numbers';
import { fleetCost, type Problem } from '../problem/problem';
import { addEnergySide } from '../formulation/floor-days';

/** The fewest buses that time allows, and the trips' energy drawn at any site and hour through fractional chargers. */
export function simpleBoundLp(problem: Problem, fewestBuses: number): LpBuilder {
  const lp = new LpBuilder();
  lp.column(() => 'fleet', { lower: 1, upper: 1, cost: fleetCost(problem, fewestBuses) });
  const periodHours = 24 / problem.periodCount;
  const kwh = addChargerCounts(lp, problem, false).map((counts) =>
    range(problem.periodCount).map(() => {
      const column = lp.column(() => 'kwh');
      lp.atMost(
        () => 'chargers',
        [[column, 1], ...counts.map((count): Term => [count.column, -count.kw * periodHours])],
        0,
      );
      return [column];
    }),
  );
  lp.atLeast(() => 'trips', termsOf(kwh.flat(2)), sum(problem.timetable.kwh));
  addEnergySide(lp, problem, kwh, 1);
  return lp;
}
