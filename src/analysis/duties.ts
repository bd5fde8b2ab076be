import { busTypesOf, driveKwh, serviceKwh, typeOfBus, type BusType } from '../model/bus-types';
import type { Case, Trip } from '../model/case';
import { deadheadFinder } from '../model/deadheads';
import type { Activity, Plan, PlannedBus } from '../model/plan';
import { DAY_MINUTES, minuteOfDay, mostAtOnce } from '../model/time';
import { total } from './series';

/** One activity, with its places and the battery's charge at each end. Times may pass 1440. */
export interface Leg {
  kind: Activity['kind'];
  start: number;
  end: number;
  from: string;
  to: string;
  km: number;
  kwhBefore: number;
  kwhAfter: number;
  trip?: Trip;
  charger?: string;
}

export interface Duty {
  id: string;
  /** A fuel bus holds 0 kWh all day. */
  type: BusType;
  depot: string;
  legs: Leg[];
  leavesAt: number;
  trips: number;
  tripKm: number;
  deadheadKm: number;
  lowestKwh: number;
  kwhOnReturn: number;
  /** Taken between trips, wherever that is. */
  onTheWayKwh: number;
  /** Taken at the depot after the last trip. */
  overnightKwh: number;
}

export const gainKwh = (leg: Leg) => leg.kwhAfter - leg.kwhBefore;
export const chargingKw = (leg: Leg) => (leg.end > leg.start ? (gainKwh(leg) * 60) / (leg.end - leg.start) : 0);

/** Follows each bus through its day. */
export function replayDuties(busCase: Case, plan: Pick<Plan, 'buses'>): Duty[] {
  const trips = new Map(busCase.trips.map((trip) => [trip.id, trip]));
  const findDeadhead = deadheadFinder(busCase);
  const types = busTypesOf(busCase);

  function legOf(activity: Activity, type: BusType, stop: string, kwhBefore: number): Leg {
    if (activity.kind === 'charge') {
      const { kind, start, end, charger, kwh } = activity;
      return { kind, start, end, from: stop, to: stop, km: 0, kwhBefore, kwhAfter: kwhBefore + kwh, charger };
    }
    if (activity.kind === 'deadhead') {
      const way = findDeadhead(activity.from, activity.to) ?? { km: 0, minutes: 0 };
      return { ...activity, km: way.km, kwhBefore, kwhAfter: kwhBefore - driveKwh(type, way) };
    }
    const trip = trips.get(activity.trip);
    if (!trip) throw new Error(`The plan serves trip ${activity.trip}, which is not in this case.`);
    const { start, end, from, to, km } = trip;
    return { kind: 'trip', start, end, from, to, km, kwhBefore, kwhAfter: kwhBefore - serviceKwh(type, trip), trip };
  }

  function dutyOf(bus: PlannedBus): Duty {
    const { id, depot, activities } = bus;
    const type = typeOfBus(types, bus);
    if (!type) throw new Error(`The plan runs a bus of type ${bus.type}, which is not in this case.`);
    const fullKwh = type.ceilingKwh;
    const legs: Leg[] = [];
    for (const activity of activities)
      legs.push(legOf(activity, type, legs.at(-1)?.to ?? depot, legs.at(-1)?.kwhAfter ?? fullKwh));
    const lastDrive = legs.findLastIndex((leg) => leg.kind !== 'charge');
    const ofKind = (kind: Leg['kind']) => legs.slice(0, lastDrive + 1).filter((leg) => leg.kind === kind);
    return {
      id,
      type,
      depot,
      legs,
      leavesAt: legs[0]?.start ?? 0,
      trips: ofKind('trip').length,
      tripKm: total(ofKind('trip'), (leg) => leg.km),
      deadheadKm: total(ofKind('deadhead'), (leg) => leg.km),
      lowestKwh: legs.reduce((least, leg) => Math.min(least, leg.kwhAfter), fullKwh),
      kwhOnReturn: legs[lastDrive]?.kwhAfter ?? fullKwh,
      onTheWayKwh: total(ofKind('charge'), gainKwh),
      overnightKwh: total(legs.slice(lastDrive + 1), gainKwh),
    };
  }
  return plan.buses.map(dutyOf);
}

/** What a bus is doing at one moment. */
export interface BusState {
  /** Undefined while it waits. */
  leg?: Leg;
  /** How far through the leg it is, from 0 to 1. */
  doneShare: number;
  /** Where it waits, or where its leg began. */
  stop: string;
  kwh: number;
}

/** The day repeats, so 01:00 finds a bus in the late end of the duty that began the morning before. */
export function busStateAt(duty: Duty, clockMinute: number): BusState {
  const minute = duty.leavesAt + minuteOfDay(clockMinute - duty.leavesAt);
  const leg = duty.legs.findLast(({ start }) => start <= minute);
  if (!leg || minute >= leg.end) return { doneShare: 0, stop: leg?.to ?? duty.depot, kwh: leg?.kwhAfter ?? 0 };
  const doneShare = (minute - leg.start) / (leg.end - leg.start);
  return { leg, doneShare, stop: leg.from, kwh: leg.kwhBefore + doneShare * gainKwh(leg) };
}

/** The battery's charge from 00:00 to 24:00, as the corners of a line: [minute, kWh]. */
export function chargeCurve(duty: Duty): [number, number][] {
  const midnight = Math.floor(duty.leavesAt / DAY_MINUTES) * DAY_MINUTES + DAY_MINUTES;
  const corners = duty.legs.flatMap((leg): [number, number][] => [
    [leg.start, leg.kwhBefore],
    [leg.end, leg.kwhAfter],
  ]);
  const kwhAtMidnight = busStateAt(duty, 0).kwh;
  return [
    [0, kwhAtMidnight],
    ...corners.filter(([at]) => at > midnight).map(([at, kwh]): [number, number] => [at - midnight, kwh]),
    ...corners
      .filter(([at]) => at <= midnight)
      .map(([at, kwh]): [number, number] => [at - midnight + DAY_MINUTES, kwh]),
    [DAY_MINUTES, kwhAtMidnight],
  ];
}

/** The most buses that carry passengers at once, and when that first happens. */
export function peakInService(duties: readonly Duty[]): { buses: number; minute: number } {
  const { count, minute } = mostAtOnce(duties.flatMap((duty) => duty.legs.filter((leg) => leg.kind === 'trip')));
  return { buses: count, minute };
}
