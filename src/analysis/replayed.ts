import type { Case, Grid } from '../model/case';
import type { Solved } from '../model/plan';
import { replayBaseline, type BaselineId } from './baselines';
import { dayBill } from './energy';
import { total } from './series';
import { finish, voltageDay } from './voltages';
import { overYear, solvedDays } from './year';

export const expected = ({ scenarios }: Case, inScenario: (scenario: number) => number): number =>
  total([...scenarios.entries()], ([index, { probability }]) => probability * inScenario(index));

/** A baseline's expected bill, as the mean of the year's days. */
export const replayedBill = (solved: Solved, id: BaselineId): number =>
  overYear(solved, ({ busCase, plan }) => {
    const { sites } = replayBaseline(busCase, plan, id);
    return expected(busCase, (scenario) => dayBill(busCase, scenario, sites));
  });

/** A baseline's lowest voltage over all day types and scenarios. NaN if the feeder collapses in any. */
export function replayedVoltage(solved: Solved, id: BaselineId, model?: Grid['model']): number {
  const lowestPus = solvedDays(solved).flatMap(({ busCase, plan }) => {
    const { sites } = replayBaseline(busCase, plan, id);
    const days = busCase.scenarios.map((_, scenario) => finish(voltageDay(busCase, scenario, sites, model)));
    return days.map((day) => (day.collapsedMinutes ? NaN : day.lowest.pu));
  });
  return Math.min(...lowestPus);
}
