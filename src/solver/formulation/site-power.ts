import { ABSENT, type LpBuilder, type Term } from '../lp/builder';
import type { Problem } from '../problem/problem';
import type { Day, TimePartition } from '../problem/time-partition';

/** The columns that a site's dispatch depends on. Any may be `ABSENT`. */
export interface SiteLinks {
  /** By slice. */
  loadKw: readonly number[];
  pvKw: number;
  storageKwh: number;
}

/** One slice's flows at one site. */
export interface FlowColumns {
  pvKw: number;
  chargeKw: number;
  dischargeKw: number;
  importKw: number;
  exportKw: number;
}

export interface SiteColumns {
  flows: FlowColumns[];
  /** At the start of each block, above the storage's lowest state. Empty without storage. */
  storedKwh: number[];
}

interface Scope {
  lp: LpBuilder;
  problem: Problem;
  partition: TimePartition;
  links: SiteLinks;
  /** Says which scenario and site a name belongs to. */
  label: string;
}

export function addSitePower(scope: Scope, site: number, day: Day): SiteColumns {
  const flows = scope.partition.slices.map((_, slice) => addFlows(scope, site, slice, day));
  return { flows, storedKwh: scope.links.storageKwh === ABSENT ? [] : addStorageState(scope, flows) };
}

function addFlows({ lp, problem, partition, links, label }: Scope, site: number, slice: number, day: Day): FlowColumns {
  const sunShare = day.sunShare[partition.slices[slice].period];
  const way = partition.storageDirections?.[day.scenario][site][slice];
  const { chargeFromGrid, cRate } = problem.busCase.storage;
  const loadKw = links.loadKw[slice];
  const hasSun = links.pvKw !== ABSENT && sunShare > 0;
  const hasStorage = links.storageKwh !== ABSENT;
  if (!hasSun && !hasStorage)
    return { pvKw: ABSENT, chargeKw: ABSENT, dischargeKw: ABSENT, importKw: loadKw, exportKw: ABSENT };

  const name = (what: string) => () => `${what}.${label}.${slice}`;
  const column = (what: string, isNeeded: boolean, upper = Infinity) =>
    isNeeded ? lp.column(name(what), { upper }) : ABSENT;
  const pvKw = column('pvUsedKw', hasSun);
  const chargeKw = column('chargeKw', hasStorage && (hasSun || chargeFromGrid) && way !== 'discharge');
  const dischargeKw = column('dischargeKw', hasStorage && way !== 'charge');
  const importKw = column('importKw', loadKw !== ABSENT || (hasStorage && chargeFromGrid), problem.sites[site].maxKw);
  const exportKw = column('exportKw', true, problem.sites[site].maxKw);

  // Eqs. 42 and 47.
  // prettier-ignore
  lp.equal(name('balance'), [[pvKw, 1], [dischargeKw, 1], [importKw, 1], [loadKw, -1], [chargeKw, -1], [exportKw, -1]], 0);
  const atMost = (what: string, flow: number, ...limit: Term[]) => {
    if (flow !== ABSENT) lp.atMost(name(what), [[flow, 1], ...limit.map(([other, share]): Term => [other, -share])], 0);
  };
  // Eq. 46.
  atMost('sun', pvKw, [links.pvKw, sunShare]);
  // Eqs. 52–55. Storage moves one way at a time, so the two ways share its power, and the connection as well.
  // prettier-ignore
  if (hasStorage) lp.atMost(name('storageRate'), [[chargeKw, 1], [dischargeKw, 1], [links.storageKwh, -cRate]], 0);
  // prettier-ignore
  if (hasStorage && chargeFromGrid)
    lp.atMost(name('oneWay'), [[importKw, 1], [dischargeKw, 1], [loadKw, -1]], problem.sites[site].maxKw);
  // Power is bought only to be used, and storage fills from PV alone unless it may use the grid.
  atMost('importUsed', importKw, [loadKw, 1], [chargeFromGrid ? chargeKw : ABSENT, 1]);
  if (!chargeFromGrid) atMost('chargeFromPv', chargeKw, [pvKw, 1]);
  return { pvKw, chargeKw, dischargeKw, importKw, exportKw };
}

/** Eqs. 50, 51 and 56, with the day cyclic. */
function addStorageState({ lp, problem, partition, links, label }: Scope, flows: FlowColumns[]): number[] {
  const { socMin, socMax, chargeEfficiency, dischargeEfficiency } = problem.busCase.storage;
  const storedKwh = partition.blocks.map((_, block) => lp.column(() => `storedKwh.${label}.${block}`));
  partition.blocks.forEach((slices, block) => {
    const [now, next] = [storedKwh[block], storedKwh[(block + 1) % storedKwh.length]];
    const put = slices.map((slice): Term => [flows[slice].chargeKw, partition.slices[slice].hours * chargeEfficiency]);
    // prettier-ignore
    const taken = slices.map((slice): Term => [flows[slice].dischargeKw, -partition.slices[slice].hours / dischargeEfficiency]);
    const gained = [...put, ...taken];
    // prettier-ignore
    lp.equal(() => `storage.${label}.${block}`, now === next ? gained : [...gained, [now, 1], [next, -1]], 0);
    const isInAnyOrder = partition.isCautious && slices.length > 1;
    const fullest: Term[] = [[now, 1], ...(isInAnyOrder ? put : [])];
    lp.atMost(() => `storageSize.${label}.${block}`, [...fullest, [links.storageKwh, socMin - socMax]], 0);
    if (isInAnyOrder) lp.atLeast(() => `storageEmpty.${label}.${block}`, [[now, 1], ...taken], 0);
  });
  return storedKwh;
}
