import { mean } from 'd3-array';
import { driveKwh } from '../../model/bus-types';
import { sumOf } from '../numbers';
import type { Problem } from './problem';

/** The sizes of things in a case's own money, so that the search behaves alike in any currency and any town. */
export interface Scales {
  /** A kWh delivered to a bus: power, and a share of a charger. */
  pricePerKwh: number;
  /** A typical deadhead, which is what a typical move adds or saves. */
  moveCost: number;
  /** The energy of that deadhead. */
  moveKwh: number;
  /** What the first type of battery bus can use. */
  batteryKwh: number;
}

const BUSY_HOURS_PER_CHARGER = 8;
/** A fleet on fuel alone is never short of energy, so any battery will do as the unit of its penalties. */
const NOMINAL_BATTERY_KWH = 100;

export function scalesOf(problem: Problem): Scales {
  const { timetable, scenarios, chargerTypes, busTypes, sizeCosts } = problem;
  const bus = busTypes.find(({ isFuel }) => !isFuel) ?? busTypes[0];
  const batteryKwh = bus.usableKwh || NOMINAL_BATTERY_KWH;
  const powerPerKwh = sumOf(scenarios, ({ day, weight }) => weight * sumOf(day.pricePerKwh, Math.abs));
  const chargerPerKw = Math.min(...chargerTypes.map(({ kw, costPerDay }) => costPerDay / kw));
  const pricePerKwh =
    powerPerKwh / problem.periodCount +
    (chargerPerKw + sizeCosts.peakKw + sizeCosts.connectionKw) / BUSY_HOURS_PER_CHARGER;
  const sampled = timetable.trips
    .map((_, trip) => [timetable.to[trip], timetable.from[(trip * 7 + 3) % timetable.tripCount]])
    .map(([from, to]) => ({ km: timetable.km(from, to), minutes: timetable.minutes(from, to) }))
    .filter((way) => way.km > 0 && driveKwh(bus, way) < batteryKwh);
  const move = { km: mean(sampled, ({ km }) => km) ?? 1, minutes: mean(sampled, ({ minutes }) => minutes) ?? 0 };
  const moveKwh = Math.max(driveKwh(bus, move), batteryKwh / 100);
  const moveCost = move.km * bus.deadheadCostPerKm + moveKwh * pricePerKwh || 1e-3;
  return { pricePerKwh: pricePerKwh || moveCost / moveKwh, moveCost, moveKwh, batteryKwh };
}
