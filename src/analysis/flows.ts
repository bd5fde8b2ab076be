import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { profileAt, stepCount } from '../model/time';
import { builtSizes } from './built-sizes';
import { addSeries, total, type Series } from './series';

const SERIES = ['chargingKw', 'pvAvailableKw', 'pvKw', 'storageInKw', 'storageOutKw', 'importKw', 'exportKw'] as const;

/** One day's mean power in each step. `storedKwh` is at the steps' edges, so it has one value more. */
export type Flows = Record<(typeof SERIES)[number] | 'storedKwh', Series> & { builtPvKw: number; storageKwh: number };
export type SiteFlows = Flows & { stop: string; node: string };

/** The chargers' mean draw at each site, losses included, by stop id. It is the same in every scenario. */
export function chargingLoads(busCase: Case, plan: Pick<Plan, 'buses' | 'chargers'>): Map<string, Float64Array> {
  const { stepMinutes, chargingEfficiency = 1 } = busCase;
  const steps = stepCount(stepMinutes);
  const loads = new Map(busCase.sites.map((site) => [site.stop, new Float64Array(steps)]));
  const loadOfCharger = new Map(plan.chargers.map((charger) => [charger.id, loads.get(charger.site)]));
  for (const bus of plan.buses)
    for (const activity of bus.activities) {
      if (activity.kind !== 'charge' || activity.end <= activity.start) continue;
      const { start, end, kwh, charger } = activity;
      const load = loadOfCharger.get(charger);
      const kw = (kwh * 60) / (end - start) / chargingEfficiency;
      for (let step = Math.floor(start / stepMinutes); load && step < end / stepMinutes; step++) {
        const coveredShare = Math.min(end / stepMinutes, step + 1) - Math.max(start / stepMinutes, step);
        load[((step % steps) + steps) % steps] += kw * coveredShare;
      }
    }
  return loads;
}

/** A scenario's profile with one value a step. */
export function profileSeries(busCase: Case, profile: readonly number[]): Float64Array {
  const steps = stepCount(busCase.stepMinutes);
  return new Float64Array(steps).map((_, step) => profileAt(profile, step, steps));
}

/** Every site's flows in one scenario, in the order of the case's sites. */
export function planFlows(
  busCase: Case,
  plan: Plan,
  scenario: number,
  loads = chargingLoads(busCase, plan),
): SiteFlows[] {
  const { name, pv } = busCase.scenarios[scenario];
  const { chargeEfficiency, dischargeEfficiency } = busCase.storage;
  const sun = profileSeries(busCase, pv);
  const none = new Float64Array(sun.length);
  const dispatched = plan.dispatch.find((dispatch) => dispatch.scenario === name)?.sites ?? [];

  return busCase.sites.map(({ stop, node }) => {
    const { pvKw: builtPvKw, storageKwh } = builtSizes(plan, stop);
    const dispatch = dispatched.find((site) => site.stop === stop);
    const [storageInKw, storageOutKw] = [dispatch?.chargeKw ?? none, dispatch?.dischargeKw ?? none];
    const storedKwh = new Float64Array(sun.length + 1);
    storedKwh[0] = dispatch?.storedKwhAtStart ?? 0;
    for (let step = 0; step < sun.length; step++) {
      const netKw = storageInKw[step] * chargeEfficiency - storageOutKw[step] / dischargeEfficiency;
      storedKwh[step + 1] = storedKwh[step] + (netKw * busCase.stepMinutes) / 60;
    }
    return {
      stop,
      node,
      builtPvKw,
      storageKwh,
      chargingKw: loads.get(stop) ?? none,
      pvAvailableKw: builtPvKw ? sun.map((kwPerKw) => kwPerKw * builtPvKw) : none,
      pvKw: dispatch?.pvKw ?? none,
      storageInKw,
      storageOutKw,
      importKw: dispatch?.importKw ?? none,
      exportKw: dispatch?.exportKw ?? none,
      storedKwh,
    };
  });
}

/** Flows in which all charging is bought, with no PV and no storage. */
export function boughtFlows(busCase: Case, loads: ReadonlyMap<string, Series>): SiteFlows[] {
  const nothing = combineFlows(busCase, []);
  return busCase.sites.map(({ stop, node }) => {
    const chargingKw = loads.get(stop) ?? nothing.chargingKw;
    return { ...nothing, stop, node, chargingKw, importKw: chargingKw };
  });
}

/** Several sites as one. */
export function combineFlows(busCase: Case, sites: readonly Flows[]): Flows {
  const steps = stepCount(busCase.stepMinutes);
  const add = (key: (typeof SERIES)[number] | 'storedKwh', length: number) =>
    addSeries(
      sites.map((site) => site[key]),
      length,
    );
  const power = Object.fromEntries(SERIES.map((key) => [key, add(key, steps)]));
  return {
    ...(power as Record<(typeof SERIES)[number], Float64Array>),
    storedKwh: add('storedKwh', steps + 1),
    builtPvKw: total(sites, (site) => site.builtPvKw),
    storageKwh: total(sites, (site) => site.storageKwh),
  };
}

/** What the feeder's other customers draw in one scenario. */
export function otherDemandKw(busCase: Case, scenario: number): Float64Array {
  const nominalKw = total(busCase.grid.nodes, (node) => node.kw);
  return profileSeries(busCase, busCase.scenarios[scenario].load).map((factor) => factor * nominalKw);
}
