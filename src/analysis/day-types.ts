import type { Plan, Solved } from '../model/plan';
import { replayDuties } from './duties';
import { fleetByType } from './fleet';
import { lowestVoltage } from './lowest-voltage';
import { siteConnectionsKw, sitePeaksKw } from './peaks';
import { lowest, total } from './series';
import { solvedDays, type SolvedDay } from './year';

/** What one day type asks of the town, at its worst over its scenarios. */
export interface DayNeeds extends Pick<SolvedDay, 'id' | 'daysAYear'> {
  /** By the id of each bus type that runs. */
  buses: Map<string, number>;
  chargedKwh: number;
  /** As a share of the battery. NaN where no battery bus runs. */
  lowestCharge: number;
  /** By AC power flow. NaN where the feeder collapses. */
  lowestPu: number;
  /** By stop id: rule 22's metered import, and rule 29's highest import or export. */
  peakKw: Map<string, number>;
  connectionKw: Map<string, number>;
}

/** What reaches the batteries in one day. */
export const chargedKwh = ({ buses }: Pick<Plan, 'buses'>): number =>
  total(
    buses.flatMap((bus) => bus.activities),
    (activity) => (activity.kind === 'charge' ? activity.kwh : 0),
  );

export function needsByDay(solved: Solved): DayNeeds[] {
  return solvedDays(solved).map(({ id, daysAYear, busCase, plan }) => {
    const electric = replayDuties(busCase, plan).filter(({ type }) => !type.isFuel);
    return {
      id,
      daysAYear,
      buses: new Map(fleetByType(busCase, plan).map(({ type, count }) => [type.id, count])),
      chargedKwh: chargedKwh(plan),
      lowestCharge: electric.length
        ? lowest(electric.map(({ lowestKwh, type }) => lowestKwh / type.batteryKwh)).value
        : NaN,
      lowestPu: lowestVoltage(busCase, plan, 'ac').pu,
      peakKw: sitePeaksKw(busCase, plan),
      connectionKw: siteConnectionsKw(busCase, plan),
    };
  });
}
