import { median } from 'd3-array';
import type { Case } from '../../model/case';
import { dayTypesOf } from '../../model/days';
import type { Plan } from '../../model/plan';
import { total } from '../series';
import type { Work } from '../voltages';
import { replayer, ROUNDING_KWH, runsEmpty, USUAL_BAD_DAY, type BadDayOptions } from './drawn-days';
import type { BusRun, Schedule } from './replay';

/** A trip that leaves more than this after its time counts as late. */
export const LATE_MINUTES = 3;

/** On how many of the days something happens. */
export interface Troubles {
  daysUnderReserve: number;
  daysEmpty: number;
}

export interface TripTroubles extends Troubles {
  /** The day type, in a year. */
  day?: string;
  trip: string;
  bus: string;
  daysLate: number;
}

export interface BusTroubles extends Troubles {
  day?: string;
  bus: string;
  /** Not back at its highest charge when it is to leave again. */
  daysNotFull: number;
  /** The day's lowest charge, as a share of the battery: on the worst day, a middling one and the best. */
  lowestCharge: { worst: number; median: number; best: number };
  reserve: number;
}

interface FleetTroubles extends Troubles {
  daysNotFull: number;
  lateTripsPerDay: number;
}

export interface BadDays extends FleetTroubles {
  options: BadDayOptions;
  /** In a year: each day type that was drawn, and on how many `days`. Its buses' and trips' counts are out of those. */
  dayTypes?: (FleetTroubles & { day: string; days: number })[];
  /** The buses that have a battery. */
  buses: BusTroubles[];
  trips: TripTroubles[];
}

const NO_TROUBLE = { daysUnderReserve: 0, daysEmpty: 0 };

/** One bus's troubles, added up over the days. */
class Tally {
  readonly trips: TripTroubles[];
  readonly #counts = { ...NO_TROUBLE, daysNotFull: 0 };
  readonly #lowestKwh: number[] = [];

  constructor(
    private readonly schedule: Schedule,
    private readonly label: { day?: string },
  ) {
    const bus = schedule.duty.id;
    this.trips = schedule.drives.flatMap(({ trip }) =>
      trip ? { ...label, trip: trip.id, bus, ...NO_TROUBLE, daysLate: 0 } : [],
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
    return { ...this.label, bus: id, ...this.#counts, lowestCharge, reserve: type.floorKwh / type.batteryKwh };
  }

  #count(troubles: Troubles, lowestKwh: number) {
    const isUnderReserve = lowestKwh < this.schedule.duty.type.floorKwh - ROUNDING_KWH;
    const isEmpty = runsEmpty({ lowestKwh });
    if (isUnderReserve) troubles.daysUnderReserve++;
    if (isEmpty) troubles.daysEmpty++;
    return { isUnderReserve, isEmpty };
  }
}

/** Runs a valid plan, as it is, on days that go worse than planned. A seed always gives the same days. */
export function* badDays(busCase: Case, plan: Plan, given: Partial<BadDayOptions> = {}): Work<BadDays> {
  const options = { ...USUAL_BAD_DAY, ...given };
  const types = dayTypesOf(busCase).map(({ id }) => ({
    label: id === undefined ? {} : { day: id },
    counts: { days: 0, ...NO_TROUBLE, daysNotFull: 0 },
    tallies: [] as Tally[],
  }));
  for (const { dayType, schedules, runs } of replayer({ busCase, plan })(options)) {
    const { label, counts, tallies } = types[dayType];
    const outcomes = runs.map((run, bus) => (tallies[bus] ??= new Tally(schedules[bus], label)).add(run));
    counts.days++;
    if (outcomes.some(({ isUnderReserve }) => isUnderReserve)) counts.daysUnderReserve++;
    if (outcomes.some(({ isEmpty }) => isEmpty)) counts.daysEmpty++;
    if (outcomes.some(({ isNotFull }) => isNotFull)) counts.daysNotFull++;
    yield;
  }
  const tallies = types.flatMap((type) => type.tallies);
  const daysOf = (key: keyof Troubles | 'daysNotFull') => total(types, ({ counts }) => counts[key]);
  const lateTrips = (some: Tally[]) => total(some, ({ trips }) => total(trips, (trip) => trip.daysLate));
  const dayTypes = types.flatMap(({ label: { day }, counts, tallies }) =>
    day !== undefined && counts.days ? { day, ...counts, lateTripsPerDay: lateTrips(tallies) / counts.days } : [],
  );
  return {
    options,
    daysUnderReserve: daysOf('daysUnderReserve'),
    daysEmpty: daysOf('daysEmpty'),
    daysNotFull: daysOf('daysNotFull'),
    lateTripsPerDay: lateTrips(tallies) / options.days,
    ...(busCase.days && { dayTypes }),
    buses: tallies.flatMap((tally) => tally.bus ?? []),
    trips: tallies.flatMap((tally) => tally.trips),
  };
}

/** The part of a year's result that is of one day type, as if only those days had been drawn. */
export function ofDayType({ options, dayTypes, buses, trips }: BadDays, id?: string): BadDays | undefined {
  const found = dayTypes?.find(({ day }) => day === id);
  if (!found) return undefined;
  const { day, days, ...troubles } = found;
  const isOfDay = (each: { day?: string }) => each.day === day;
  return { options: { ...options, days }, ...troubles, buses: buses.filter(isOfDay), trips: trips.filter(isOfDay) };
}
