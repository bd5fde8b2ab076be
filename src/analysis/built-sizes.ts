import type { Plan } from '../model/plan';

/** A size below this, in kW or kWh, is rounding and not something to build. */
const TRACE = 0.05;

export function builtSizes(plan: Plan, stop: string): { pvKw: number; storageKwh: number } {
  const { pvKw = 0, storageKwh = 0 } = plan.sites.find((site) => site.stop === stop) ?? {};
  return { pvKw: pvKw < TRACE ? 0 : pvKw, storageKwh: storageKwh < TRACE ? 0 : storageKwh };
}
