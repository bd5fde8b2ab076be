import { median } from 'd3-array';
import type { Case } from '../../model/case';
import type { Range } from '../../model/fields';
import type { Plan } from '../../model/plan';
import { factorOf, seededNormal } from '../random';
import { total } from '../series';
import type { Work } from '../voltages';
import { runDay, schedulesOf, type BusRun, type Luck, type Schedule } from './replay';

export interface BadDayOptions {
  days: number;
  seed: number;
  /** On top of the plan's consumption, on average. */
  moreEnergyPercent: number;
  /** The standard deviation of a trip's time. */
  timeSpreadPercent: number;
  /** Whether the energy varies from day to day, bus to bus and trip to trip. */
  energyVaries: boolean;
  /** The case's own, if left out. */
  celsius?: number;
  /** Otherwise a bus gets its planned sessions and no more. */
  chargesLonger: boolean;
}

export const USUAL_BAD_DAY: BadDayOptions = {
  days: 200,
  seed: 1,
  moreEnergyPercent: 10,
  timeSpreadPercent: 10,
  energyVaries: true,
  chargesLonger: true,
};

export const BAD_DAY_RANGES = {
  days: { min: 1, max: 2000, whole: true },
  moreEnergyPercent: { min: 0, max: 300 },
  timeSpreadPercent: { min: 0, max: 100 },
  celsius: { min: -90, max: 60 },
} satisfies Partial<Record<keyof BadDayOptions, Range>>;

/** A trip that leaves more than this after its time counts as late. */
export const LATE_MINUTES = 3;
/** Standard deviations as shares. docs/bad-day.md gives their sources. */
const ENERGY_SPREAD = { day: 0.04, bus: 0.04, trip: 0.15 };
/** The part of the variance of a trip's time that the whole day shares. Without it, the delays would cancel. */
const DAY_LONG_TIME_SHARE = 0.2;
const ROUNDING_KWH = 0.05;

/** On how many of the days something happens. */
export interface Troubles {
  daysUnderReserve: number;
  daysEmpty: number;
}

export interface TripTroubles extends Troubles {
  trip: string;
  bus: string;
  daysLate: number;
}

export interface BusTroubles extends Troubles {
  bus: string;
  /** Not back at its highest charge when it is to leave again. */
  daysNotFull: number;
  /** The day's lowest charge, as a share of the battery: on the worst day, a middling one and the best. */
  lowestCharge: { worst: number; median: number; best: number };
  reserve: number;
}

export interface BadDays extends Troubles {
  options: BadDayOptions;
  daysNotFull: number;
  lateTripsPerDay: number;
  /** The buses that have a battery. */
  buses: BusTroubles[];
  trips: TripTroubles[];
}

/** The same values are drawn whatever the options, so that changing one of them changes no luck. */
function drawLuck(schedules: Schedule[], normal: () => number, options: BadDayOptions): Luck[][] {
  const vary = (spread: number) => factorOf(normal(), options.energyVaries ? spread : 0);
  const dayEnergy = (1 + options.moreEnergyPercent / 100) * vary(ENERGY_SPREAD.day);
  const dayNoise = Math.sqrt(DAY_LONG_TIME_SHARE) * normal();
  return schedules.map(({ drives }) => {
    const energy = dayEnergy * vary(ENERGY_SPREAD.bus);
    return drives.map(({ trip }) => {
      if (!trip) return { energy, time: 1 };
      const noise = dayNoise + Math.sqrt(1 - DAY_LONG_TIME_SHARE) * normal();
      return { energy: energy * vary(ENERGY_SPREAD.trip), time: factorOf(noise, options.timeSpreadPercent / 100) };
    });
  });
}

const NO_TROUBLE = { daysUnderReserve: 0, daysEmpty: 0 };

/** One bus's troubles, added up over the days. */
class Tally {
  readonly trips: TripTroubles[];
  readonly #counts = { ...NO_TROUBLE, daysNotFull: 0 };
  readonly #lowestKwh: number[] = [];

  constructor(private readonly schedule: Schedule) {
    const bus = schedule.duty.id;
    this.trips = schedule.drives.flatMap(({ trip }) =>
      trip ? { trip: trip.id, bus, ...NO_TROUBLE, daysLate: 0 } : [],
    );
  }

  /** Returns what went wrong on this day. */
  add({ trips, lowestKwh, kwh }: BusRun) {
    trips.forEach((run, index) => {
      this.#count(this.trips[index], run.lowestKwh);
      if (run.lateMinutes > LATE_MINUTES) this.trips[index].daysLate++;
    });
    this.#lowestKwh.push(Math.max(0, lowestKwh));
    const isNotFull = kwh < this.schedule.duty.type.ceilingKwh - ROUNDING_KWH;
    if (isNotFull) this.#counts.daysNotFull++;
    return { ...this.#count(this.#counts, lowestKwh), isNotFull };
  }

  /** Undefined for a fuel bus. */
  get bus(): BusTroubles | undefined {
    const { id, type } = this.schedule.duty;
    if (type.isFuel) return undefined;
    const shares = this.#lowestKwh.map((kwh) => kwh / type.batteryKwh);
    const lowestCharge = { worst: Math.min(...shares), median: median(shares) ?? NaN, best: Math.max(...shares) };
    return { bus: id, ...this.#counts, lowestCharge, reserve: type.floorKwh / type.batteryKwh };
  }

  #count(troubles: Troubles, lowestKwh: number) {
    const isUnderReserve = lowestKwh < this.schedule.duty.type.floorKwh - ROUNDING_KWH;
    const isEmpty = lowestKwh < -ROUNDING_KWH;
    if (isUnderReserve) troubles.daysUnderReserve++;
    if (isEmpty) troubles.daysEmpty++;
    return { isUnderReserve, isEmpty };
  }
}

/** Runs a valid plan, as it is, on days that go worse than planned. A seed always gives the same days. */
export function* badDays(busCase: Case, plan: Plan, given: Partial<BadDayOptions> = {}): Work<BadDays> {
  const options = { ...USUAL_BAD_DAY, ...given };
  const schedules = schedulesOf({ ...busCase, celsius: options.celsius ?? busCase.celsius }, plan);
  const tallies = schedules.map((schedule) => new Tally(schedule));
  const normal = seededNormal(options.seed);
  const fleet = { ...NO_TROUBLE, daysNotFull: 0 };

  for (let day = 0; day < options.days; day++) {
    const runs = runDay(schedules, drawLuck(schedules, normal, options), { ...busCase.rules, ...options });
    const outcomes = runs.map((run, bus) => tallies[bus].add(run));
    if (outcomes.some(({ isUnderReserve }) => isUnderReserve)) fleet.daysUnderReserve++;
    if (outcomes.some(({ isEmpty }) => isEmpty)) fleet.daysEmpty++;
    if (outcomes.some(({ isNotFull }) => isNotFull)) fleet.daysNotFull++;
    yield;
  }
  const trips = tallies.flatMap((tally) => tally.trips);
  const lateTripsPerDay = total(trips, (trip) => trip.daysLate) / options.days;
  return { options, ...fleet, lateTripsPerDay, buses: tallies.flatMap((tally) => tally.bus ?? []), trips };
}
