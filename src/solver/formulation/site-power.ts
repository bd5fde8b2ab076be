import { ABSENT, scaled, termsOf, type LpBuilder, type Term } from '../lp/builder';
import type { Day } from '../problem/days';
import type { EnergySystem } from '../problem/energy-system';
import type { SiteLinks } from '../problem/point';
import type { TimePartition } from '../problem/time-partition';

export const FLOWS = ['pvKw', 'chargeKw', 'dischargeKw', 'importKw', 'exportKw'] as const;

/** One slice's flows at one site. */
export type FlowColumns = Record<(typeof FLOWS)[number], number>;

export interface SiteColumns {
  flows: FlowColumns[];
  /** At the start of each block, above the storage's lowest state. Empty without storage. */
  storedKwh: number[];
}

/** One site in one day. */
export interface SiteScope {
  lp: LpBuilder;
  system: EnergySystem;
  partition: TimePartition;
  day: Day;
  site: number;
  links: SiteLinks;
  /** Says which scenario and site a name belongs to. */
  label: string;
}

/** Rules 9 to 11. */
export function addSitePower(scope: SiteScope): SiteColumns {
  const flows = scope.partition.slices.map((_, slice) => addFlows(scope, slice));
  return { flows, storedKwh: scope.links.storageKwh === ABSENT ? [] : addStorageState(scope, flows) };
}

function addFlows({ lp, system, partition, day, site, links, label }: SiteScope, slice: number): FlowColumns {
  const sunShare = day.sunShare[partition.slices[slice].period];
  const direction = partition.storageDirections?.[day.scenario][site][slice];
  const { chargeFromGrid, cRate } = system.storage;
  const { maxKw } = system.sites[site];
  const loadKw = links.loadKw[slice];
  const hasSun = links.pvKw !== ABSENT && sunShare > 0;
  const hasStorage = links.storageKwh !== ABSENT;
  if (!hasSun && !hasStorage)
    return { pvKw: ABSENT, chargeKw: ABSENT, dischargeKw: ABSENT, importKw: loadKw, exportKw: ABSENT };

  const name = (what: string) => () => `${what}.${label}.${slice}`;
  const column = (what: string, isNeeded: boolean, upper = Infinity) =>
    isNeeded ? lp.column(name(what), { upper }) : ABSENT;
  const pvKw = column('pvUsedKw', hasSun);
  const chargeKw = column('chargeKw', hasStorage && (hasSun || chargeFromGrid) && direction !== 'discharge');
  const dischargeKw = column('dischargeKw', hasStorage && direction !== 'charge');
  const importKw = column('importKw', loadKw !== ABSENT || (hasStorage && chargeFromGrid), maxKw);
  const exportKw = column('exportKw', true, maxKw);

  // Eqs. 42 and 47.
  const [supplied, taken] = [termsOf([pvKw, dischargeKw, importKw]), termsOf([loadKw, chargeKw, exportKw], -1)];
  lp.equal(name('balance'), [...supplied, ...taken], 0);
  const atMost = (what: string, flow: number, ...limit: Term[]) => {
    if (flow !== ABSENT) lp.atMost(name(what), [[flow, 1], ...scaled(limit, -1)], 0);
  };
  // Eq. 46.
  atMost('sun', pvKw, [links.pvKw, sunShare]);
  // Eqs. 52–55. Storage moves one way at a time, so the two ways share its power, and the connection as well.
  if (hasStorage) lp.atMost(name('storageRate'), [...termsOf([chargeKw, dischargeKw]), [links.storageKwh, -cRate]], 0);
  if (hasStorage && chargeFromGrid)
    lp.atMost(name('oneWay'), [...termsOf([importKw, dischargeKw]), [loadKw, -1]], maxKw);
  // Power is bought only to be used, and storage fills from PV alone unless it may use the grid.
  atMost('importUsed', importKw, [loadKw, 1], [chargeFromGrid ? chargeKw : ABSENT, 1]);
  if (!chargeFromGrid) atMost('chargeFromPv', chargeKw, [pvKw, 1]);
  return { pvKw, chargeKw, dischargeKw, importKw, exportKw };
}

/** Eqs. 50, 51 and 56, with the day cyclic. */
function addStorageState({ lp, system, partition, links, label }: SiteScope, flows: FlowColumns[]): number[] {
  const { socMin, socMax, chargeEfficiency, dischargeEfficiency } = system.storage;
  const storedKwh = partition.blocks.map((_, block) => lp.column(() => `storedKwh.${label}.${block}`));
  const hours = (slice: number) => partition.slices[slice].hours;
  partition.blocks.forEach((slices, block) => {
    const [now, next] = [storedKwh[block], storedKwh[(block + 1) % storedKwh.length]];
    const put = slices.map((slice): Term => [flows[slice].chargeKw, hours(slice) * chargeEfficiency]);
    const taken = slices.map((slice): Term => [flows[slice].dischargeKw, -hours(slice) / dischargeEfficiency]);
    const gained = [...put, ...taken];
    lp.equal(() => `storage.${label}.${block}`, now === next ? gained : [...gained, [now, 1], [next, -1]], 0);
    const isInAnyOrder = partition.isCautious && slices.length > 1;
    const fullest: Term[] = [[now, 1], ...(isInAnyOrder ? put : [])];
    lp.atMost(() => `storageSize.${label}.${block}`, [...fullest, [links.storageKwh, socMin - socMax]], 0);
    if (isInAnyOrder) lp.atLeast(() => `storageEmpty.${label}.${block}`, [[now, 1], ...taken], 0);
  });
  return storedKwh;
}
