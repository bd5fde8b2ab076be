import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { builtSizes } from './built-sizes';
import { chargeOnArrival } from './charge-on-arrival';
import { replayDuties } from './duties';
import { boughtFlows, chargingLoads, type SiteFlows } from './flows';

/** Each is a replay of the plan with something taken away. Nothing is optimised again, and limits may break. */
export const BASELINES = {
  'without-pv-and-storage': { label: 'Without PV and storage', description: 'The same charging, all of it bought.' },
  'charge-on-arrival': {
    label: 'Charge on arrival',
    description:
      'The same duties and chargers. Each bus takes full power as soon as a charger is free, all of it bought.',
  },
  'no-buses': { label: 'No buses', description: 'The feeder alone.' },
} as const;

export type BaselineId = keyof typeof BASELINES;
export const BASELINE_IDS = Object.keys(BASELINES) as BaselineId[];

export interface Baseline {
  id: BaselineId;
  label: string;
  /** The same in every scenario. */
  sites: SiteFlows[];
  /** The buses that fall below their lowest charge, or are not full by morning. */
  shortBuses: number;
}

const ROUNDING_KWH = 0.05;

/** Of one day type. */
export function replayBaseline(busCase: Case, plan: Plan, id: BaselineId): Baseline {
  const buses = id === 'no-buses' ? [] : id === 'charge-on-arrival' ? chargeOnArrival(busCase, plan) : plan.buses;
  const short = replayDuties(busCase, { buses }).filter(
    ({ type, lowestKwh, kwhOnReturn, overnightKwh }) =>
      lowestKwh < type.floorKwh - ROUNDING_KWH || kwhOnReturn + overnightKwh < type.ceilingKwh - ROUNDING_KWH,
  );
  const sites = boughtFlows(busCase, chargingLoads(busCase, { chargers: plan.chargers, buses }));
  return { id, label: BASELINES[id].label, sites, shortBuses: short.length };
}

/** The baseline to show first. Taking PV and storage away says nothing of a plan that builds neither. */
export function tellingBaseline(plan: Plan): BaselineId {
  const sizes = plan.sites.map(({ stop }) => builtSizes(plan, stop));
  return sizes.some(({ pvKw, storageKwh }) => pvKw + storageKwh > 0) ? 'without-pv-and-storage' : 'charge-on-arrival';
}
