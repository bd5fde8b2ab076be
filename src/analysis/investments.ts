import { busTypesOf, idleBusCostPerDay } from '../model/bus-types';
import type { Case, ChargerType, Site } from '../model/case';
import { COST_ITEMS, type CostItem } from '../model/cost-items';
import type { Plan } from '../model/plan';
import { builtSizes } from './built-sizes';
import { runningBuses } from './fleet';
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

/** Something that is bought, and bought again when its life ends. */
export interface Asset {
  item: CostItem;
  price: number;
  lifeYears: number;
  isFuelBus?: boolean;
}

/** With spares and pinned buses that do not run. A battery has a life of its own. */
function fleetAssets(busCase: Case, plan: Plan): Asset[] {
  const types = busTypesOf(busCase);
  const idleType = types.find((type) => type.mostBuses > 0 && type.costPerDay === idleBusCostPerDay(types));
  const idleCount = fleetSize(busCase, plan) - runningBuses(busCase, plan);
  return [busCase.bus, ...(busCase.moreBusTypes ?? [])].flatMap((bus, index): Asset[] => {
    const running = runningBuses(busCase, plan, ({ id }) => id === types[index].id);
    const count = (1 + (busCase.spareShare ?? 0)) * (running + (types[index] === idleType ? idleCount : 0));
    const body: Asset = { item: 'buses', price: count * bus.price, lifeYears: bus.lifeYears, isFuelBus: bus.fuel };
    if (bus.fuel) return [body];
    const { batteryKwh, batteryPricePerKwh = 0, batteryLifeYears = bus.lifeYears } = bus;
    return [body, { item: 'buses', price: count * batteryKwh * batteryPricePerKwh, lifeYears: batteryLifeYears }];
  });
}

/** All that a plan owns. */
export function assetsOf(busCase: Case, plan: Plan): Asset[] {
  const { pv, storage, gridConnection } = busCase;
  const asset = (item: CostItem, price: number, { lifeYears }: { lifeYears: number }) => ({ item, price, lifeYears });
  const connectedKw = () => total([...siteConnectionsKw(busCase, plan).values()], Number);
  return [
    ...fleetAssets(busCase, plan),
    ...builtSites(busCase, plan).flatMap(({ site: { opening }, chargers }) => [
      ...chargers.map(({ type, count }) => asset('chargers', count * type.price, type)),
      ...(opening && chargers.length ? [asset('chargers', opening.price, opening)] : []),
    ]),
    asset('pv', total(plan.sites, (site) => site.pvKw) * pv.pricePerKw, pv),
    asset('storage', total(plan.sites, (site) => site.storageKwh) * storage.pricePerKwh, storage),
    ...(gridConnection?.pricePerKw ? [asset('peak', connectedKw() * gridConnection.pricePerKw, gridConnection)] : []),
  ];
}

export const priceOf = (assets: readonly Asset[]): number => total(assets, ({ price }) => price);

/** A row of the paper's Table 3. Running costs have no investment. */
export interface CostRow {
  item: CostItem;
  investment: number | null;
  perDay: number;
}

export function costRows(busCase: Case, plan: Plan): CostRow[] {
  const assets = assetsOf(busCase, plan);
  return COST_ITEMS.map((item) => {
    const own = assets.filter((asset) => asset.item === item);
    return { item, investment: own.length || item === 'chargers' ? priceOf(own) : null, perDay: plan.cost[item] };
  });
}
