import type { Case } from '../model/case';
import { costPerDay } from '../model/costs';
import { dayPlansOf } from '../model/days';
import type { Plan } from '../model/plan';
import { blockMeans, highest, total, type Series } from './series';

export const DEFAULT_METER_MINUTES = 60;

/** Rule 22: the highest mean import over one period of the meter. */
export const meteredPeak = ({ stepMinutes, meterMinutes = DEFAULT_METER_MINUTES }: Case, importKw: Series) =>
  highest(blockMeans(importKw, Math.max(1, Math.round(meterMinutes / stepMinutes))));

const meteredPeakKw = (busCase: Case, importKw: Series) => Math.max(0, meteredPeak(busCase, importKw).value || 0);

interface Meters {
  importKw?: Series;
  exportKw?: Series;
}

/** Rule 29: the highest import or export in one step. */
const connectionKw = ({ importKw = [], exportKw = [] }: Meters): number =>
  Math.max(0, highest(importKw).value || 0, highest(exportKw).value || 0);

function highestBySite(busCase: Case, plan: Plan, reading: (meters: Meters) => number): Map<string, number> {
  const most = new Map(busCase.sites.map(({ stop }) => [stop, 0]));
  for (const { sites } of dayPlansOf(plan).flatMap(({ dispatch }) => dispatch))
    for (const site of sites) most.set(site.stop, Math.max(most.get(site.stop) ?? 0, reading(site)));
  return most;
}

/** Each site's peak over all day types and scenarios, by stop id. */
export const sitePeaksKw = (busCase: Case, plan: Plan) =>
  highestBySite(busCase, plan, ({ importKw = [] }) => meteredPeakKw(busCase, importKw));

/** The connection that each site needs over all day types and scenarios, by stop id. */
export const siteConnectionsKw = (busCase: Case, plan: Plan) => highestBySite(busCase, plan, connectionKw);

/** What the sites' connections would cost a day, if every scenario had these flows. */
export function connectionsPerDay({ gridConnection, interestRate }: Case, sites: readonly Meters[]): number {
  if (!gridConnection) return 0;
  return costPerDay(total(sites, connectionKw) * gridConnection.pricePerKw, gridConnection.lifeYears, interestRate);
}

/** What the sites would pay a day for their peaks, if every scenario had these flows. */
export function peakChargePerDay(busCase: Case, sites: readonly { importKw: Series }[]): number {
  const peaksKw = total(sites, ({ importKw }) => meteredPeakKw(busCase, importKw));
  return (peaksKw * (busCase.peakPerKwMonth ?? 0) * 12) / 365;
}
