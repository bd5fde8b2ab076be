import type { Case, Scenario, Site } from '../model/case';
import { quote } from '../model/input-error';
import type { Plan } from '../model/plan';
import { profileAt, stepCount } from '../model/time';
import { differs, exceeds, indexBy, moment, rounded, TOLERANCE, type Findings, type Rule } from './findings';

const SERIES = ['pvKw', 'chargeKw', 'dischargeKw', 'importKw', 'exportKw'] as const;

/** One site in one scenario, with nothing left out. */
export interface SiteDay extends Record<(typeof SERIES)[number], readonly number[]> {
  site: Site;
  pvSizeKw: number;
  storageSizeKwh: number;
  storedKwhAtStart: number;
}

export interface ScenarioDay {
  scenario: Scenario;
  sites: SiteDay[];
}

/** The plan's dispatch in the order of the case, without the parts that cannot be replayed. */
export function scenarioDays(busCase: Case, plan: Plan, findings: Findings): ScenarioDay[] {
  const steps = stepCount(busCase.stepMinutes);
  const idle = Array.from({ length: steps }, () => 0);
  const sizes = indexBy(plan.sites, (built) => built.stop);
  const dispatches = indexBy(plan.dispatch, (dispatch) => dispatch.scenario);

  return busCase.scenarios.flatMap((scenario) => {
    const dispatch = dispatches.get(scenario.name);
    if (!dispatch) {
      findings.add('dispatch', `Scenario ${quote(scenario.name)} has no dispatch.`);
      return [];
    }
    const flowsByStop = indexBy(dispatch.sites, (flows) => flows.stop);
    const sites = busCase.sites.flatMap((site) => {
      const flows = flowsByStop.get(site.stop);
      const day: SiteDay = {
        site,
        pvSizeKw: sizes.get(site.stop)?.pvKw ?? 0,
        storageSizeKwh: sizes.get(site.stop)?.storageKwh ?? 0,
        storedKwhAtStart: flows?.storedKwhAtStart ?? 0,
        pvKw: flows?.pvKw ?? idle,
        chargeKw: flows?.chargeKw ?? idle,
        dischargeKw: flows?.dischargeKw ?? idle,
        importKw: flows?.importKw ?? idle,
        exportKw: flows?.exportKw ?? idle,
      };
      const misfit = SERIES.find((key) => day[key].length !== steps);
      if (!misfit) return day;
      const problem = `has ${day[misfit].length} values of "${misfit}" for ${steps} steps`;
      findings.add('dispatch', `Site ${quote(site.stop)} in ${quote(scenario.name)} ${problem}.`);
      return [];
    });
    return { scenario, sites };
  });
}

/** Rules 9 to 11. */
export function auditSiteDay(
  busCase: Case,
  scenario: Scenario,
  day: SiteDay,
  busesKw: Float64Array,
  findings: Findings,
): void {
  const { storage, stepMinutes } = busCase;
  const { maxKw, stop } = day.site;
  const steps = busesKw.length;
  const stepHours = stepMinutes / 60;
  const storageKw = storage.cRate * day.storageSizeKwh;
  const [leastKwh, mostKwh] = [storage.socMin * day.storageSizeKwh, storage.socMax * day.storageSizeKwh];
  const blame = (rule: Rule, step: number, message: string) =>
    findings.add(rule, `Site ${quote(stop)} in ${quote(scenario.name)} at ${moment(step * stepMinutes)} ${message}.`);

  let storedKwh = day.storedKwhAtStart;
  for (let step = 0; step < steps; step++) {
    const pvKw = day.pvKw[step];
    const chargeKw = day.chargeKw[step];
    const dischargeKw = day.dischargeKw[step];
    const importKw = day.importKw[step];
    const exportKw = day.exportKw[step];

    if (exceeds(0, Math.min(pvKw, chargeKw, dischargeKw, importKw, exportKw), TOLERANCE.kw))
      blame('site-balance', step, 'has a negative flow');
    const supplyKw = pvKw + dischargeKw + importKw;
    const useKw = busesKw[step] + chargeKw + exportKw;
    if (differs(supplyKw, useKw, TOLERANCE.kw))
      blame('site-balance', step, `is supplied with ${rounded(supplyKw)} kW, but uses ${rounded(useKw)}`);
    const peakKw = Math.max(busesKw[step], importKw, exportKw);
    if (exceeds(peakKw, maxKw, TOLERANCE.kw))
      blame('site-limit', step, `carries ${rounded(peakKw)} kW, above its limit of ${maxKw}`);
    const sunKw = day.pvSizeKw * profileAt(scenario.pv, step, steps);
    if (exceeds(pvKw, sunKw, TOLERANCE.kw))
      blame('pv', step, `uses ${rounded(pvKw)} kW of PV, but the sun gives ${rounded(sunKw)}`);

    if (exceeds(Math.max(chargeKw, dischargeKw), storageKw, TOLERANCE.kw))
      blame('storage', step, `runs its storage above its limit of ${rounded(storageKw)} kW`);
    if (chargeKw > TOLERANCE.kw && dischargeKw > TOLERANCE.kw)
      blame('storage', step, 'charges and discharges its storage at once');
    if (!storage.chargeFromGrid && exceeds(chargeKw, pvKw, TOLERANCE.kw))
      blame('storage', step, 'stores more than its PV gives, though "chargeFromGrid" is off');
    const buyableKw = busesKw[step] + (storage.chargeFromGrid ? chargeKw : 0);
    if (exceeds(importKw, buyableKw, TOLERANCE.kw))
      blame('site-balance', step, `buys ${rounded(importKw)} kW, but has a use for ${rounded(buyableKw)}`);
    storedKwh += stepHours * (storage.chargeEfficiency * chargeKw - dischargeKw / storage.dischargeEfficiency);
    if (exceeds(leastKwh, storedKwh, TOLERANCE.kwh) || exceeds(storedKwh, mostKwh, TOLERANCE.kwh))
      blame('storage', step, `stores ${rounded(storedKwh)} kWh, outside ${rounded(leastKwh)} to ${rounded(mostKwh)}`);
  }
  if (differs(storedKwh, day.storedKwhAtStart, TOLERANCE.kwh))
    blame('storage', steps, `stores ${rounded(storedKwh)} kWh, but began with ${rounded(day.storedKwhAtStart)}`);
}
