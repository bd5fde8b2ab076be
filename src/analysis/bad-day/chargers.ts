import type { Case } from '../../model/case';
import { groupBy } from '../../model/group-by';
import type { Plan } from '../../model/plan';
import { DAY_MINUTES, minuteOfDay, stepCount } from '../../model/time';
import { total } from '../series';
import type { Stay } from '../stays';
import { freeKw, type Headroom } from './headroom';

/** A site's working chargers of one power. Any of them will do, so only their time is counted. */
interface Bank {
  kw: number;
  /** For each minute of the day, the charger-minutes that no bus has. */
  free: Float64Array;
}

export interface ChargingSite {
  stop: string;
  /** The strongest first. */
  banks: Bank[];
}

export interface Session {
  start: number;
  end: number;
  kw: number;
  /** -1 where its charger is out. */
  bank: number;
}

/** A stay at a site with chargers, and what the plan has the bus do there. */
export interface ChargingStay extends Stay {
  site: number;
  maxChargeKw: number;
  sessions: Session[];
}

const overlap = (start: number, end: number, from: number, until: number) =>
  Math.max(0, Math.min(end, until) - Math.max(start, from));

/** Gives a session's time to its chargers, or with -1 takes it. */
export function release(free: Float64Array, { start, end }: Session, sign: 1 | -1 = 1): void {
  for (let minute = Math.floor(start), cell = minuteOfDay(minute); minute < end; minute++, cell++)
    free[cell % DAY_MINUTES] += sign * overlap(start, end, minute, minute + 1);
}

/** The sites with chargers, all of them free, and the bank that each working charger is in. */
export function chargingSites({ chargerTypes }: Case, { chargers }: Plan, chargerOut?: string) {
  const kwOf = ({ type }: Plan['chargers'][number]) => chargerTypes.find(({ id }) => id === type)?.kw ?? 0;
  const bankOf = new Map<string | undefined, number>();
  const sites = [...groupBy(chargers, ({ site }) => site)].map(([stop, built]): ChargingSite => {
    const working = built.filter(({ id }) => id !== chargerOut).sort((a, b) => kwOf(b) - kwOf(a));
    const banks = [...groupBy(working, kwOf)].map(([kw, alike], bank) => {
      for (const { id } of alike) bankOf.set(id, bank);
      return { kw, free: new Float64Array(DAY_MINUTES).fill(alike.length) };
    });
    return { stop, banks };
  });
  return { sites, bankOf };
}

/** What is left of the planned sessions for a bus that is plugged in at `readyAt`. */
export const plannedKwh = ({ sessions }: ChargingStay, readyAt: number): number =>
  total(sessions, ({ start, end, kw, bank }) => (bank < 0 ? 0 : (kw * overlap(start, end, readyAt, end)) / 60));

/**
 * Hands out the chargers' time and the grid's headroom through one day, which repeats. Buses must ask in the order in
 * which they arrive. A planned session keeps its charger and its power until its bus has come.
 */
export class Supply {
  /** By site and step. */
  readonly abovePlanKw: Float64Array[];
  readonly #banks: Bank[][];
  readonly #stepMinutes: number;
  readonly #steps: number;
  /** What a bus gains from one kW that its site draws through a step. */
  readonly #kwhPerKw: number;

  constructor(
    { stepMinutes, chargingEfficiency = 1 }: Case,
    private readonly sites: ChargingSite[],
  ) {
    [this.#stepMinutes, this.#steps] = [stepMinutes, stepCount(stepMinutes)];
    this.#kwhPerKw = (chargingEfficiency * stepMinutes) / 60;
    this.abovePlanKw = sites.map(() => new Float64Array(this.#steps));
    this.#banks = sites.map(({ banks }) => banks.map(({ kw, free }) => ({ kw, free: free.slice() })));
  }

  startDay(): void {
    for (const kw of this.abovePlanKw) kw.fill(0);
    this.sites.forEach(({ banks }, site) => banks.forEach(({ free }, at) => this.#banks[site][at].free.set(free)));
  }

  /** Charges as fast as the strongest free charger and the grid allow. Returns the kWh. */
  charge(stay: ChargingStay, readyAt: number, wantedKwh: number, headroom: (step: number) => Headroom): number {
    const [stepMinutes, abovePlanKw] = [this.#stepMinutes, this.abovePlanKw[stay.site]];
    for (const session of stay.sessions) {
      const { start, end, kw, bank } = session;
      if (bank >= 0) release(this.#banks[stay.site][bank].free, session);
      for (let at = Math.floor(start / stepMinutes); at * stepMinutes < end; at++) {
        const kwh = (kw * overlap(start, end, at * stepMinutes, (at + 1) * stepMinutes)) / 60;
        abovePlanKw[this.#stepOf(at)] -= kwh / this.#kwhPerKw;
      }
    }
    let gainedKwh = 0;
    for (let at = Math.floor(readyAt / stepMinutes); at * stepMinutes < stay.leaves; at++) {
      if (gainedKwh >= wantedKwh - 1e-9) break;
      const step = this.#stepOf(at);
      const gridKwh = freeKw(headroom(step), stay.site, this.abovePlanKw, step) * this.#kwhPerKw;
      const [from, until] = [Math.max(readyAt, at * stepMinutes), Math.min(stay.leaves, (at + 1) * stepMinutes)];
      const kwh = this.#plugIn(stay, from, until, Math.min(gridKwh, wantedKwh - gainedKwh));
      abovePlanKw[step] += kwh / this.#kwhPerKw;
      gainedKwh += kwh;
    }
    return gainedKwh;
  }

  #stepOf(count: number): number {
    return ((count % this.#steps) + this.#steps) % this.#steps;
  }

  /** Takes free charger time within one step, minute by minute. Returns the kWh. */
  #plugIn({ site, sessions, maxChargeKw }: ChargingStay, from: number, until: number, mostKwh: number): number {
    const banks = this.#banks[site];
    let leftKwh = mostKwh;
    for (
      let minute = Math.floor(from), cell = minuteOfDay(minute);
      minute < until && leftKwh > 1e-9;
      minute++, cell++
    ) {
      const [start, end] = [Math.max(from, minute), Math.min(until, minute + 1)];
      let unused = end - start;
      for (let bank = 0; bank < banks.length && unused > 0; bank++) {
        const { free } = banks[bank];
        // For a part of a minute, only its own session and the time that cannot lie in the other part are sure.
        let sure = free[cell] - (1 - (end - start));
        if (sure < unused && end - start < 1) {
          const own = total(sessions, (each) => (each.bank === bank ? overlap(each.start, each.end, start, end) : 0));
          sure = Math.max(sure, own);
        }
        const kwhPerMinute = Math.min(banks[bank].kw, maxChargeKw) / 60;
        const minutes = Math.min(unused, sure, leftKwh / kwhPerMinute);
        if (!(minutes > 0)) continue;
        free[cell] -= minutes;
        unused -= minutes;
        leftKwh -= minutes * kwhPerMinute;
      }
    }
    return mostKwh - leftKwh;
  }
}
