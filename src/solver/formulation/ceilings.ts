import { ABSENT, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { sumOf } from '../numbers';
import type { EnergySystem } from '../problem/energy-system';
import type { SiteLinks } from '../problem/point';
import type { CeilingName } from '../problem/sizes';
import { meterPeriods, periodOfStep, type TimePartition } from '../problem/time-partition';
import type { FlowColumns, SiteColumns, SiteScope } from './site-power';

/** One site's ceiling in one day. */
export interface CeilingColumns {
  /** What must stay under it, each with its row: by meter period for the peak, and by slice and way for the connection. */
  readings: Term[][];
  rows: number[];
  /** By how much the day passes it, where it may. */
  overKw: number;
}

const READINGS: Record<CeilingName, (scope: SiteScope, flows: FlowColumns[]) => Term[][]> = {
  // Rule 22: the mean import of each meter period.
  peakKw: ({ system, partition }, flows) =>
    meterPeriods(system, partition).map((slices) => slices.map(([slice, share]) => [flows[slice].importKw, share])),
  // Rule 29: every import and every export.
  connectionKw: (_, flows) => flows.flatMap(({ importKw, exportKw }) => [termsOf([importKw]), termsOf([exportKw])]),
};

export function addCeiling(scope: SiteScope, { flows }: SiteColumns, size: CeilingName): CeilingColumns {
  const { lp, day, links, label } = scope;
  if (links[size] === ABSENT) return { readings: [], rows: [], overKw: ABSENT };
  const overKw = day.overPerKw ? lp.column(() => `over.${size}.${label}`) : ABSENT;
  const readings = READINGS[size](scope, flows);
  const rows = readings.map((terms, at) =>
    terms.every(([column]) => column === ABSENT)
      ? ABSENT
      : lp.atMost(() => `under.${size}.${label}.${at}`, [...terms, ...termsOf([links[size], overKw], -1)], 0),
  );
  return { readings, rows, overKw };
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

/** What a mean hides from the subproblems: a connection must carry each single step's load, less all that could relieve it. */
export function addConnectionFloor(
  lp: LpBuilder,
  system: EnergySystem,
  links: readonly SiteLinks[],
  loadTerms: readonly (readonly Term[])[][],
): void {
  links.forEach(({ pvKw, storageKwh, connectionKw }, site) => {
    if (connectionKw === ABSENT) return;
    loadTerms[site].forEach((load, step) => {
      if (!load.length || load === loadTerms[site][step - 1]) return;
      const sunShare = Math.min(...system.days.map((day) => day.sunShare[periodOfStep(system, step)]));
      const relief: Term[] = [
        [pvKw, -sunShare],
        [storageKwh, -system.storage.cRate],
      ];
      lp.atMost(() => `connectionFloor.${site}.${step}`, [...load, ...relief, [connectionKw, -1]], 0);
    });
  });
}
