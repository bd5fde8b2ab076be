import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { blockMeans, highest, total, type Series } from './series';

export const DEFAULT_METER_MINUTES = 60;

/** Rule 22: the highest mean import over one period of the meter. */
function meteredPeakKw({ stepMinutes, meterMinutes = DEFAULT_METER_MINUTES }: Case, importKw: Series): number {
  return Math.max(0, highest(blockMeans(importKw, Math.max(1, Math.round(meterMinutes / stepMinutes)))).value || 0);
}

/** Each site's peak over all scenarios, by stop id. */
export function sitePeaksKw(busCase: Case, plan: Plan): Map<string, number> {
  const peaks = new Map(busCase.sites.map(({ stop }) => [stop, 0]));
  for (const { stop, importKw = [] } of plan.dispatch.flatMap(({ sites }) => sites))
    peaks.set(stop, Math.max(peaks.get(stop) ?? 0, meteredPeakKw(busCase, importKw)));
  return peaks;
}

/** What the sites would pay a day for their peaks, if every scenario had these flows. */
export function peakChargePerDay(busCase: Case, sites: readonly { importKw: Series }[]): number {
  const peaksKw = total(sites, ({ importKw }) => meteredPeakKw(busCase, importKw));
  return (peaksKw * (busCase.peakPerKwMonth ?? 0) * 12) / 365;
}
