import type { Trip } from '../../model/case';
import type { Solved } from '../../model/plan';
import { chargingKw, gainKwh, replayDuties, type Duty, type Leg } from '../duties';
import { total } from '../series';
import { isDrive, staysOf } from '../stays';
import type { SolvedDay } from '../year';
import { chargingSites, plannedKwh, release, Supply, type ChargingStay } from './chargers';
import { connectionKw, headroomOf, type Headroom } from './headroom';

/** How one drive differs from the plan: factors on its energy and its time. */
export interface Luck {
  energy: number;
  time: number;
}

/** A bus's planned day, ready to be run many times. */
export interface Schedule {
  duty: Duty;
  /** Each with the chance to charge that follows it. */
  drives: (Leg & { stay?: ChargingStay })[];
}

export interface TripRun {
  trip: Trip;
  lateMinutes: number;
  /** On the trip, or on a deadhead after it. */
  lowestKwh: number;
}

export interface BusRun {
  trips: TripRun[];
  /** Below zero where the bus has run empty. It is then taken to finish its drive all the same. */
  lowestKwh: number;
  /** What it holds. At the end of the run, that is what it has for the next morning. */
  kwh: number;
}

/** What a day's replays share. */
export interface Stage {
  schedules: Schedule[];
  supply: Supply;
  plugMinutes: number;
}

/** One day type, at a temperature that may be another than it was planned for, and perhaps with one charger out. */
export function stageOf({ busCase, plan }: Solved, celsius = busCase.celsius, chargerOut?: string): Stage {
  const { sites, bankOf } = chargingSites(busCase, plan, chargerOut);
  const siteAt = new Map(sites.map(({ stop }, site) => [stop, site]));
  const schedules = replayDuties({ ...busCase, celsius }, plan).map((duty) => {
    const stayAfter = new Map<number, ChargingStay>();
    for (const stay of duty.type.isFuel ? [] : staysOf(duty, (stop) => siteAt.has(stop))) {
      const site = siteAt.get(stay.stop) ?? 0;
      const sessions = duty.legs
        .filter((leg) => !isDrive(leg) && leg.end > stay.arrives && leg.start < stay.leaves)
        .map((leg) => ({ start: leg.start, end: leg.end, kw: chargingKw(leg), bank: bankOf.get(leg.charger) ?? -1 }));
      for (const each of sessions) if (each.bank >= 0) release(sites[site].banks[each.bank].free, each, -1);
      stayAfter.set(stay.after, { ...stay, site, maxChargeKw: duty.type.maxChargeKw, sessions });
    }
    return { duty, drives: duty.legs.filter(isDrive).map((drive, at) => ({ ...drive, stay: stayAfter.get(at) })) };
  });
  return { schedules, supply: new Supply(busCase, sites), plugMinutes: busCase.rules.plugMinutes };
}

/** For each scenario of one of a year's day types, the headroom at the sites that have chargers. */
export function headroomsOf(year: Solved, { busCase, plan }: SolvedDay): ((step: number) => Headroom)[] {
  const outlets = chargingSites(busCase, plan).sites.map(({ stop, banks }) => ({
    stop,
    chargersKw: total(banks, ({ kw, free }) => kw * free[0]) / (busCase.chargingEfficiency ?? 1),
    connectionKw: connectionKw(year, stop),
  }));
  return busCase.scenarios.map((_, scenario) => headroomOf(busCase, plan, scenario, outlets));
}

/** One bus on its way through the day. The timetable comes first, so its times do not depend on its charging. */
class Runner {
  readonly run: BusRun;
  readonly #lateMinutes: number[] = [];
  #next = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly luck: Luck[],
  ) {
    const { ceilingKwh } = schedule.duty.type;
    this.run = { trips: [], lowestKwh: ceilingKwh, kwh: ceilingKwh };
  }

  get roomKwh(): number {
    return this.schedule.duty.type.ceilingKwh - this.run.kwh;
  }

  /** Lists its chances to charge. A late bus gives up its rest and its charging, and leaves as soon as it can. */
  keepTime(arrivals: Arrival[]): void {
    let now = -Infinity;
    this.schedule.drives.forEach(({ start, end, stay }, at) => {
      const leavesAt = Math.max(start, now);
      this.#lateMinutes.push(leavesAt - start);
      now = leavesAt + (end - start) * Math.max(1, this.luck[at].time);
      if (stay) arrivals.push({ runner: this, stay, minute: now });
    });
  }

  /** Takes the energy of its drives, up to the one with this index. */
  driveThrough(last = this.schedule.drives.length - 1): BusRun {
    const { run, schedule } = this;
    for (; this.#next <= last; this.#next++) {
      const [drive, { energy, time }] = [schedule.drives[this.#next], this.luck[this.#next]];
      const extraMinutes = (drive.end - drive.start) * Math.max(0, time - 1);
      const extraKwh = drive.trip?.kwh === undefined ? (schedule.duty.type.auxiliaryKw * extraMinutes) / 60 : 0;
      const leftKwh = run.kwh - energy * (extraKwh - gainKwh(drive));

      const lateMinutes = this.#lateMinutes[this.#next];
      if (drive.trip) run.trips.push({ trip: drive.trip, lateMinutes, lowestKwh: leftKwh });
      const latest = run.trips.at(-1);
      if (latest) latest.lowestKwh = Math.min(latest.lowestKwh, leftKwh);
      run.lowestKwh = Math.min(run.lowestKwh, leftKwh);
      run.kwh = Math.max(0, leftKwh);
    }
    return run;
  }
}

interface Arrival {
  runner: Runner;
  stay: ChargingStay;
  minute: number;
}

/**
 * Runs one day. `luck` holds, for each bus, one entry a drive. Every bus leaves its depot on time and full. It plugs in
 * when it comes, so one that is on time may charge in its recovery time. With no `headroom` it gets only its sessions.
 */
export function runDay(stage: Stage, luck: Luck[][], headroom?: (step: number) => Headroom): BusRun[] {
  const runners = stage.schedules.map((schedule, bus) => new Runner(schedule, luck[bus]));
  const arrivals: Arrival[] = [];
  for (const runner of runners) runner.keepTime(arrivals);
  stage.supply.startDay();
  for (const { runner, stay, minute } of arrivals.sort((a, b) => a.minute - b.minute)) {
    const [run, readyAt] = [runner.driveThrough(stay.after), minute + stage.plugMinutes];
    run.kwh += headroom
      ? stage.supply.charge(stay, readyAt, runner.roomKwh, headroom)
      : Math.min(runner.roomKwh, plannedKwh(stay, readyAt));
  }
  return runners.map((runner) => runner.driveThrough());
}
