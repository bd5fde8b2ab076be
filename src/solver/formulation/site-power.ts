import { ABSENT, termsOf, valueOf, type LpBuilder, type Term } from '../lp/builder';
import type { Day } from '../problem/days';
import type { EnergyData, EnergySystem } from '../problem/energy-system';
import type { SiteLinks } from '../problem/point';
import type { TimePartition } from '../problem/time-partition';

/** One slice's flows at one site. */
export interface FlowColumns {
  /** The PV used, less what storage takes where only PV may fill it. That spares the LP a row. */
  directKw: number;
  chargeKw: number;
  dischargeKw: number;
  importKw: number;
  exportKw: number;
}

/** Above any token price that settles ties. */
const TIE_PER_KWH = 1e-4;

/** Whether it could pay to buy power into storage and let it out at the same time: for its price, or to be rid of it. */
export const rewardsBothWays = (
  { storage, feedInPerKwh, gridLimits }: EnergySystem,
  day: Day,
  period: number,
): boolean =>
  storage.chargeFromGrid &&
  (day.pricePerKwh[period] < Math.max(0, feedInPerKwh) || gridLimits.isOverfed(day.loadFactor[period]));

/** The flows as a plan gives them. */
export function flowsKw({ storage }: EnergyData, columns: FlowColumns, values: Float64Array) {
  const kw = (flow: keyof FlowColumns) => Math.max(0, valueOf(values, columns[flow]));
  return {
    pvKw: kw('directKw') + (storage.chargeFromGrid ? 0 : kw('chargeKw')),
    chargeKw: kw('chargeKw'),
    dischargeKw: kw('dischargeKw'),
    importKw: kw('importKw'),
    exportKw: kw('exportKw'),
  };
}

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
  const { period } = partition.slices[slice];
  const sunShare = day.sunShare[period];
  const direction = partition.storageDirections?.[day.scenario][site][slice];
  const { chargeFromGrid, cRate } = system.storage;
  const { maxKw } = system.sites[site];
  const loadKw = links.loadKw[slice];
  const hasSun = links.pvKw !== ABSENT && sunShare > 0;
  const hasStorage = links.storageKwh !== ABSENT;
  if (!hasSun && !hasStorage)
    return { directKw: ABSENT, chargeKw: ABSENT, dischargeKw: ABSENT, importKw: loadKw, exportKw: ABSENT };

  const name = (what: string) => () => `${what}.${label}.${slice}`;
  const column = (what: string, isNeeded: boolean, upper = Infinity) =>
    isNeeded ? lp.column(name(what), { upper }) : ABSENT;
  const directKw = column('pvDirectKw', hasSun);
  const chargeKw = column('chargeKw', hasStorage && (hasSun || chargeFromGrid) && direction !== 'discharge');
  const dischargeKw = column('dischargeKw', hasStorage && direction !== 'charge');
  const importKw = column('importKw', loadKw !== ABSENT || (hasStorage && chargeFromGrid), maxKw);
  const exportKw = column('exportKw', true, maxKw);
  // Storage fills from PV alone unless it may use the grid.
  const [fromPvKw, fromSiteKw] = chargeFromGrid ? [ABSENT, chargeKw] : [chargeKw, ABSENT];

  // Eqs. 42 and 47.
  const taken = termsOf([loadKw, fromSiteKw], -1);
  lp.equal(name('balance'), [...termsOf([directKw, dischargeKw, importKw]), [exportKw, -1], ...taken], 0);
  // Eq. 46.
  if (hasSun) lp.atMost(name('sun'), [...termsOf([directKw, fromPvKw]), [links.pvKw, -sunShare]], 0);
  // Eqs. 52–55. Storage moves one way at a time, so the two ways share its power.
  if (hasStorage) lp.atMost(name('storageRate'), [...termsOf([chargeKw, dischargeKw]), [links.storageKwh, -cRate]], 0);
  // Power is bought only to be used. That needs saying only where buying and exporting at once could pay.
  if (day.pricePerKwh[period] < system.feedInPerKwh + TIE_PER_KWH && importKw !== ABSENT)
    lp.atMost(name('importUsed'), [[importKw, 1], ...taken], 0);
  if (hasStorage && rewardsBothWays(system, day, period))
    lp.atMost(name('oneWay'), [...termsOf([importKw, dischargeKw]), [loadKw, -1]], maxKw);
  return { directKw, chargeKw, dischargeKw, importKw, exportKw };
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
