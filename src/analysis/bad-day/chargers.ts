import type { Case } from '../../model/case';
import { groupBy } from '../../model/group-by';
import type { Plan } from '../../model/plan';
import { DAY_MINUTES } from '../../model/time';
import { chargingKw, type Duty } from '../duties';
import { total } from '../series';
import type { Stay } from '../stays';

interface Booking {
  charger: string;
  start: number;
  end: number;
}

/** A stay at a site with chargers, and what the plan does there meanwhile. */
export interface ChargingStay extends Stay {
  /** With the most power that this bus can have of each, the strongest first. */
  chargers: { id: string; kw: number }[];
  ownSessions: (Booking & { kw: number })[];
  /** The plan's sessions of other buses, which keep their place. */
  otherSessions: Booking[];
}

/** Each site's chargers. Where together they would pass its connection, each is turned down by the same share. */
function chargersBySite({ sites, chargerTypes, chargingEfficiency = 1 }: Case, plan: Plan) {
  const kwOfType = new Map(chargerTypes.map(({ id, kw }) => [id, kw]));
  const built = groupBy(plan.chargers, (charger) => charger.site);
  return new Map(
    sites.map(({ stop, maxKw }) => {
      const chargers = (built.get(stop) ?? []).map(({ id, type }) => ({ id, kw: kwOfType.get(type) ?? 0 }));
      const share = Math.min(1, (maxKw * chargingEfficiency) / total(chargers, ({ kw }) => kw));
      return [stop, chargers.map(({ id, kw }) => ({ id, kw: kw * share })).sort((a, b) => b.kw - a.kw)];
    }),
  );
}

/** Returns a function that adds to a stay all that charging there depends on. */
export function stayFiller(busCase: Case, plan: Plan, duties: Duty[]): (duty: Duty, stay: Stay) => ChargingStay {
  const chargersAt = chargersBySite(busCase, plan);
  const sessions = duties.flatMap((duty) =>
    duty.legs.flatMap((leg) => (leg.charger === undefined ? [] : { ...leg, charger: leg.charger, duty })),
  );
  const sessionsAt = groupBy(sessions, (session) => session.from);

  return (duty, stay) => {
    // The day repeats, so a night at the depot meets the sessions of the next morning too.
    const meanwhile = (sessionsAt.get(stay.stop) ?? []).flatMap((session) => {
      const firstDay = Math.floor((stay.arrives - session.end) / DAY_MINUTES) + 1;
      return [firstDay, firstDay + 1]
        .map((day) => ({ ...session, start: session.start + day * DAY_MINUTES, end: session.end + day * DAY_MINUTES }))
        .filter(({ start }) => start < stay.leaves);
    });
    return {
      ...stay,
      chargers: (chargersAt.get(stay.stop) ?? []).map(({ id, kw }) => ({
        id,
        kw: Math.min(kw, duty.type.maxChargeKw),
      })),
      ownSessions: meanwhile.filter((each) => each.duty === duty).map((each) => ({ ...each, kw: chargingKw(each) })),
      otherSessions: meanwhile.filter((each) => each.duty !== duty),
    };
  };
}

/** What is left of the planned sessions for a bus that is plugged in at `readyAt`. */
export const plannedKwh = ({ ownSessions }: ChargingStay, readyAt: number): number =>
  total(ownSessions, ({ start, end, kw }) => (kw * Math.max(0, end - Math.max(start, readyAt))) / 60);

/** Hands out the chargers' free time through one day. Buses must ask in the order in which they arrive. */
export class FreeChargers {
  readonly #takenAt = new Map<string, Booking[]>();

  /** Charges at full power, on the strongest charger that is free at each moment. Returns the kWh. */
  charge(stay: ChargingStay, readyAt: number, wantedKwh: number): number {
    const taken = (this.#takenAt.get(stay.stop) ?? []).filter(({ end }) => end > readyAt);
    this.#takenAt.set(stay.stop, taken);
    const busy = [...stay.otherSessions, ...taken];
    const changes = [...busy, ...stay.ownSessions].flatMap(({ start, end }) => [start, end]);
    const ends = [...changes.filter((minute) => minute < stay.leaves), stay.leaves].sort((a, b) => a - b);

    let [now, gainedKwh] = [readyAt, 0];
    for (const until of ends) {
      if (until <= now) continue;
      if (gainedKwh >= wantedKwh - 1e-9) break;
      const covers = ({ start, end }: Booking) => start <= now && now < end;
      const inUse = new Set(busy.filter(covers).map(({ charger }) => charger));
      const free = stay.chargers.find(({ id }) => !inUse.has(id));
      const own = stay.ownSessions.find(covers);
      const { charger, kw } = own && own.kw > (free?.kw ?? 0) ? own : { charger: free?.id, kw: free?.kw };
      if (charger !== undefined && kw) {
        const minutes = Math.min(until - now, ((wantedKwh - gainedKwh) * 60) / kw);
        taken.push({ charger, start: now, end: now + minutes });
        gainedKwh += (kw * minutes) / 60;
      }
      now = until;
    }
    return gainedKwh;
  }
}
