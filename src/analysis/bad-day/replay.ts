import type { Case, Trip } from '../../model/case';
import type { Plan } from '../../model/plan';
import { gainKwh, replayDuties, type Duty, type Leg } from '../duties';
import { lowest } from '../series';
import { isDrive, staysOf } from '../stays';
import { FreeChargers, plannedKwh, stayFiller, type ChargingStay } from './chargers';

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

/** The case gives the day's temperature, which may be another than the plan was made for. */
export function schedulesOf(busCase: Case, plan: Plan): Schedule[] {
  const duties = replayDuties(busCase, plan);
  const fill = stayFiller(busCase, plan, duties);
  const withChargers = new Set(plan.chargers.map((charger) => charger.site));
  return duties.map((duty) => {
    const stays = duty.type.isFuel ? [] : staysOf(duty, (stop) => withChargers.has(stop));
    const stayAfter = new Map(stays.map((stay) => [stay.after, fill(duty, stay)]));
    return {
      duty,
      drives: duty.legs.filter(isDrive).map((drive, index) => ({ ...drive, stay: stayAfter.get(index) })),
    };
  });
}

/** One bus on its way through the day. */
class Runner {
  readonly run: BusRun;
  /** The end of its latest drive. */
  now = -Infinity;
  /** Where it stands. Undefined once its day is done. */
  stay?: ChargingStay;
  #next = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly luck: Luck[],
  ) {
    const { ceilingKwh } = schedule.duty.type;
    this.run = { trips: [], lowestKwh: ceilingKwh, kwh: ceilingKwh };
    this.driveOn();
  }

  get roomKwh(): number {
    return this.schedule.duty.type.ceilingKwh - this.run.kwh;
  }

  /** Up to its next chance to charge. A late bus gives up its rest and its charging, and leaves as soon as it can. */
  driveOn(): void {
    const { run, schedule } = this;
    for (this.stay = undefined; !this.stay && this.#next < schedule.drives.length; this.#next++) {
      const [drive, { energy, time }] = [schedule.drives[this.#next], this.luck[this.#next]];
      const start = Math.max(drive.start, this.now);
      const plannedMinutes = drive.end - drive.start;
      const extraMinutes = plannedMinutes * Math.max(0, time - 1);
      const extraKwh = drive.trip?.kwh === undefined ? (schedule.duty.type.auxiliaryKw * extraMinutes) / 60 : 0;
      const leftKwh = run.kwh - energy * (extraKwh - gainKwh(drive));

      if (drive.trip) run.trips.push({ trip: drive.trip, lateMinutes: start - drive.start, lowestKwh: leftKwh });
      const latest = run.trips.at(-1);
      if (latest) latest.lowestKwh = Math.min(latest.lowestKwh, leftKwh);
      run.lowestKwh = Math.min(run.lowestKwh, leftKwh);
      run.kwh = Math.max(0, leftKwh);
      this.now = start + plannedMinutes + extraMinutes;
      this.stay = drive.stay;
    }
  }
}

/** Runs one day. `luck` holds, for each bus, one entry a drive. Every bus leaves its depot on time and full. */
export function runDay(
  schedules: Schedule[],
  luck: Luck[][],
  { plugMinutes, chargesLonger }: { plugMinutes: number; chargesLonger: boolean },
): BusRun[] {
  const runners = schedules.map((schedule, bus) => new Runner(schedule, luck[bus]));
  const chargers = new FreeChargers();
  for (;;) {
    const runner = runners[lowest(runners.map(({ stay, now }) => (stay ? now : NaN))).index];
    if (!runner?.stay) return runners.map(({ run }) => run);
    const readyAt = runner.now + plugMinutes;
    runner.run.kwh += chargesLonger
      ? chargers.charge(runner.stay, readyAt, runner.roomKwh)
      : Math.min(runner.roomKwh, plannedKwh(runner.stay, readyAt));
    runner.driveOn();
  }
}
