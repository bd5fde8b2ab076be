import { busTypesOf, idleBusCostPerDay } from '../model/bus-types';
import type { Case, ChargerType, Site } from '../model/case';
import { COST_ITEMS, type CostItem } from '../model/cost-items';
import type { Plan } from '../model/plan';
import { builtSizes } from './built-sizes';
import { fleetByType, runningBuses } from './fleet';
import { siteConnectionsKw } from './peaks';
import { total } from './series';
import { fleetSize } from './summary';

/** Eq. 79, with the paper's values: 1 kW of sunlight on a square metre, and panels that are 16% efficient. */
const PV_KW_PER_SQUARE_METRE = 1 * 0.16;

export const pvLandSquareMetres = (pvKw: number) => pvKw / PV_KW_PER_SQUARE_METRE;

/** What is built at one site: a row of the paper's Tables 1 and 2. */
export interface BuiltSite {
  site: Site;
  name: string;
  isDepot: boolean;
  /** The types in use, strongest first. */
  chargers: { type: ChargerType; count: number }[];
  pvKw: number;
  storageKwh: number;
}

export const isBuilt = (built: BuiltSite) => built.chargers.length > 0 || built.pvKw > 0 || built.storageKwh > 0;

export function stopNamer(busCase: Case): (stop: string) => string {
  const names = new Map(busCase.stops.map((stop) => [stop.id, stop.name]));
  return (stop) => names.get(stop) || stop;
}

/** Every site of the case, in its order. */
export function builtSites(busCase: Case, plan: Plan): BuiltSite[] {
  const nameOf = stopNamer(busCase);
  const strongestFirst = busCase.chargerTypes.toSorted((a, b) => b.kw - a.kw);
  return busCase.sites.map((site) => {
    const here = plan.chargers.filter((charger) => charger.site === site.stop);
    const { pvKw, storageKwh } = builtSizes(plan, site.stop);
    const chargers = strongestFirst
      .map((type) => ({ type, count: here.filter((charger) => charger.type === type.id).length }))
      .filter(({ count }) => count > 0);
    return { site, name: nameOf(site.stop), isDepot: busCase.depots.includes(site.stop), chargers, pvKw, storageKwh };
  });
}

function fleetPrice(busCase: Case, plan: Plan): number {
  const types = busTypesOf(busCase);
  const idleType = types.find((type) => type.mostBuses > 0 && type.costPerDay === idleBusCostPerDay(types));
  const idlePrice = (fleetSize(busCase, plan) - runningBuses(busCase, plan)) * (idleType?.price ?? 0);
  const runningPrice = total(fleetByType(busCase, plan), ({ type, count }) => count * type.price);
  return (1 + (busCase.spareShare ?? 0)) * (idlePrice + runningPrice);
}

/** A row of the paper's Table 3. Running costs have no investment. */
export interface CostRow {
  item: CostItem;
  investment: number | null;
  perDay: number;
}

export function costRows(busCase: Case, plan: Plan): CostRow[] {
  const sitePrice = ({ site, chargers }: BuiltSite) =>
    total(chargers, ({ type, count }) => count * type.price) + (chargers.length ? (site.opening?.price ?? 0) : 0);
  const connectionPerKw = busCase.gridConnection?.pricePerKw;
  const investments: Partial<Record<CostItem, number>> = {
    buses: fleetPrice(busCase, plan),
    chargers: total(builtSites(busCase, plan), sitePrice),
    pv: total(plan.sites, (site) => site.pvKw) * busCase.pv.pricePerKw,
    storage: total(plan.sites, (site) => site.storageKwh) * busCase.storage.pricePerKwh,
    peak: connectionPerKw ? total([...siteConnectionsKw(busCase, plan).values()], Number) * connectionPerKw : undefined,
  };
  return COST_ITEMS.map((item) => ({ item, investment: investments[item] ?? null, perDay: plan.cost[item] }));
}
