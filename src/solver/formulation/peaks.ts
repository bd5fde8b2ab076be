import { ABSENT, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { sumOf } from '../numbers';
import type { EnergySystem } from '../problem/energy-system';
import type { SiteLinks } from '../problem/point';
import { meterPeriods, type TimePartition } from '../problem/time-partition';
import type { SiteColumns, SiteScope } from './site-power';

export interface PeakColumns {
  /** By how much the day passes the peak, where it may. */
  overPeakKw: number;
  /** By meter period. */
  peakRows: number[];
}

/** Rule 22 in one day: a site's mean import in each meter period is at most its peak. */
export function addPeakLimit(scope: SiteScope, { flows }: SiteColumns): PeakColumns {
  const { lp, system, partition, day, links, label } = scope;
  if (links.peakKw === ABSENT) return { overPeakKw: ABSENT, peakRows: [] };
  const overPeakKw = day.overPeakPerKw === undefined ? ABSENT : lp.column(() => `overPeakKw.${label}`);
  const peakRows = meterPeriods(system, partition).map((slices, meter) => {
    const importKw = slices.map(([slice, share]): Term => [flows[slice].importKw, share]);
    return lp.atMost(() => `peak.${label}.${meter}`, [...importKw, ...termsOf([links.peakKw, overPeakKw], -1)], 0);
  });
  return { overPeakKw, peakRows };
}

/**
 * What every scenario's cuts would say of the peak in the end, one meter period at a time: the grid must give whatever
 * the dullest sun and the fullest storage cannot.
 */
export function addPeakFloor(
  lp: LpBuilder,
  system: EnergySystem,
  partition: TimePartition,
  links: readonly SiteLinks[],
): void {
  if (!system.periodsPerMeter) return;
  const { cRate, socMin, socMax, dischargeEfficiency } = system.storage;
  const meters = meterPeriods(system, partition);
  const kwPerStoredKwh = Math.min(cRate, ((socMax - socMin) * dischargeEfficiency * meters.length) / 24);
  for (const slices of meters) {
    const sunShare = Math.min(
      ...system.days.map((day) => sumOf(slices, ([at, share]) => share * day.sunShare[partition.slices[at].period])),
    );
    for (const { loadKw, pvKw, storageKwh, peakKw } of links) {
      const load = slices.map(([slice, share]): Term => [loadKw[slice], share]);
      lp.atMost(() => 'peakFloor', [...load, [pvKw, -sunShare], [storageKwh, -kwPerStoredKwh], [peakKw, -1]], 0);
    }
  }
}
