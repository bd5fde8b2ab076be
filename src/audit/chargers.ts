import type { Case } from '../model/case';
import { quote } from '../model/input-error';
import { DAY_MINUTES, minuteOfDay, stepCount } from '../model/time';
import { exceeds, moment, TOLERANCE, type Findings } from './findings';
import type { ChargeLeg } from './legs';

/** Rule 8: a charger serves one bus at a time, on a day that repeats. */
export function auditChargerUse(sessions: ChargeLeg[], findings: Findings): void {
  const queues = new Map<string, { bus: string; from: number; until: number }[]>();
  for (const { charger, bus, start, end } of sessions) {
    if (end === start) continue;
    const queue = queues.get(charger) ?? [];
    queue.push({ bus, from: minuteOfDay(start), until: minuteOfDay(start) + end - start });
    queues.set(charger, queue);
  }
  for (const [charger, queue] of queues) {
    queue.sort((a, b) => a.from - b.from);
    const tomorrowsFirst = { ...queue[0], from: queue[0].from + DAY_MINUTES };
    queue.forEach((turn, index) => {
      const next = queue[index + 1] ?? tomorrowsFirst;
      if (exceeds(turn.until, next.from, TOLERANCE.minutes))
        findings.add(
          'charger',
          `Charger ${quote(charger)} serves buses ${quote(turn.bus)} and ${quote(next.bus)} at once at ${moment(next.from)}.`,
        );
    });
  }
}

/** What each site's chargers draw in each step, losses included (rule 21), by stop id. */
export function chargingKwBySite(busCase: Case, sessions: ChargeLeg[]): Map<string, Float64Array> {
  const { stepMinutes, chargingEfficiency = 1 } = busCase;
  const steps = stepCount(stepMinutes);
  const bySite = new Map(busCase.sites.map((site) => [site.stop, new Float64Array(steps)]));
  for (const { to: site, start, end, gainKwh } of sessions) {
    const meanKw = bySite.get(site);
    const minutes = end - start;
    // A session of days has been faulted already, and could take for ever to spread.
    if (!meanKw || minutes === 0 || minutes > 2 * DAY_MINUTES) continue;
    const kw = (gainKwh * 60) / minutes / chargingEfficiency;
    const from = minuteOfDay(start);
    for (let step = Math.floor(from / stepMinutes); step * stepMinutes < from + minutes; step++) {
      const overlap = Math.min(from + minutes, (step + 1) * stepMinutes) - Math.max(from, step * stepMinutes);
      meanKw[step % steps] += (kw * overlap) / stepMinutes;
    }
  }
  return bySite;
}
