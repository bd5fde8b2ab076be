import { sum, sumOf } from '../numbers';
import type { Problem } from './problem';

/** The sizes of things in a case's own money, so that the search behaves alike in any currency and any town. */
export interface Scales {
  /** A kWh delivered to a bus: power, and a share of a charger. */
  pricePerKwh: number;
  /** A typical deadhead, which is what a typical move adds or saves. */
  moveCost: number;
  /** The energy of that deadhead. */
  moveKwh: number;
}

const BUSY_HOURS_PER_CHARGER = 8;

export function scalesOf(problem: Problem): Scales {
  const { timetable, busCase, chargerTypes, usableKwh } = problem;
  const powerPerKwh = sumOf(
    busCase.scenarios,
    ({ probability, price }) => (probability * sumOf(price, Math.abs)) / price.length / 1000,
  );
  const chargerPerKwh = Math.min(...chargerTypes.map(({ kw, costPerDay }) => costPerDay / kw / BUSY_HOURS_PER_CHARGER));
  const { tripCount } = timetable;
  const sampledKm = timetable.trips
    .map((_, trip) => timetable.km(timetable.to[trip], timetable.from[(trip * 7 + 3) % tripCount]))
    .filter((km) => km > 0 && km * busCase.bus.kwhPerKm < usableKwh);
  const moveKm = sampledKm.length ? sum(sampledKm) / sampledKm.length : 1;
  const moveKwh = Math.max(moveKm * busCase.bus.kwhPerKm, usableKwh / 100);
  const moveCost = moveKm * busCase.deadhead.costPerKm + moveKwh * (powerPerKwh + chargerPerKwh) || 1e-3;
  return { pricePerKwh: powerPerKwh + chargerPerKwh || moveCost / moveKwh, moveCost, moveKwh };
}
