import { recoveryMinutes } from '../model/blocks';
import type { Case } from '../model/case';
import type { Activity, ChargeActivity, Plan, PlannedBus } from '../model/plan';
import { DAY_MINUTES } from '../model/time';
import { groupBy } from '../model/group-by';
import { replayDuties, type Duty } from './duties';
import { total } from './series';
import { isDrive, staysOf, type Stay } from './stays';

/** Queues spill over from one night into the next day, so a few days are run and one from the middle is kept. */
const DAYS_RUN = 4;
const DAY_KEPT = 2;

/** Rules 8 and 31: the first minute at which a bus may charge. */
function readyAt({ rules }: Case, duty: Duty, { after, arrives }: Stay): number {
  const drives = duty.legs.filter(isDrive).slice(0, after + 1);
  const [{ trip, end }, ...deadheads] = drives.slice(drives.findLastIndex((leg) => leg.trip));
  const recovered = end + (trip ? recoveryMinutes(rules, trip) : 0) + total(deadheads, (leg) => leg.end - leg.start);
  return Math.max(arrives, recovered) + rules.plugMinutes;
}

/**
 * The plan's duties with the charging of a depot that plans nothing: first come, first served, each bus takes the
 * strongest free charger at full power until it is full or must leave. A bus may run short; that is not mended.
 */
export function chargeOnArrival(busCase: Case, plan: Plan): PlannedBus[] {
  const kwOfType = new Map(busCase.chargerTypes.map(({ id, kw }) => [id, kw]));
  const strongestFirst = plan.chargers
    .map(({ id, site, type }) => ({ id, site, kw: kwOfType.get(type) ?? 0, freeAt: -Infinity }))
    .sort((a, b) => b.kw - a.kw);
  const chargersAt = groupBy(strongestFirst, (charger) => charger.site);

  const visits = replayDuties(busCase, plan).flatMap((duty, bus) => {
    if (duty.type.isFuel) return [];
    const stays = staysOf(duty, (stop) => chargersAt.has(stop)).map((stay) => ({
      ...stay,
      ready: readyAt(busCase, duty, stay),
    }));
    return Array.from({ length: DAYS_RUN }, (_, day) => {
      const battery = { takenKwh: 0, maxChargeKw: duty.type.maxChargeKw };
      return stays.map((stay) => ({ bus, stay, battery, offset: (day - DAY_KEPT) * DAY_MINUTES }));
    }).flat();
  });
  visits.sort((a, b) => a.stay.ready + a.offset - (b.stay.ready + b.offset));

  const sessions = plan.buses.map(() => new Map<number, ChargeActivity>());
  for (const { bus, stay, battery, offset } of visits) {
    const ready = stay.ready + offset;
    const startOn = ({ freeAt }: { freeAt: number }) => Math.max(ready, freeAt);
    const charger = chargersAt.get(stay.stop)?.reduce((best, next) => (startOn(next) < startOn(best) ? next : best));
    if (!charger) continue;
    const start = startOn(charger);
    const kw = Math.min(charger.kw, battery.maxChargeKw);
    const kwh = Math.min(stay.usedKwh - battery.takenKwh, (kw * (stay.leaves + offset - start)) / 60);
    if (kwh < 1e-6) continue;
    battery.takenKwh += kwh;
    charger.freeAt = start + (kwh * 60) / kw;
    if (offset === 0)
      sessions[bus].set(stay.after, { kind: 'charge', charger: charger.id, start, end: charger.freeAt, kwh });
  }

  return plan.buses.map((planned, bus) => ({
    ...planned,
    activities: planned.activities.filter(isDrive).flatMap((drive, after): Activity[] => {
      const session = sessions[bus].get(after);
      return session ? [drive, session] : [drive];
    }),
  }));
}
