import type { Case } from '../model/case';
import { costPerDay } from '../model/costs';

/** Rules 14 to 17, read from the case apart from the solver's reading of them. */
export interface Vehicle {
  id: string;
  costPerDay: number;
  costPerKm: number;
  co2KgPerKm: number;
  mostBuses: number;
  /** A fuel bus has none. */
  battery?: Battery;
}

export interface Battery {
  leastKwh: number;
  mostKwh: number;
  maxChargeKw: number;
  driveKwh(km: number, minutes: number): number;
}

/** The first point's power, plus as much of each stretch's rise as lies below the temperature. */
function auxiliaryKw(curve: NonNullable<Case['bus']['auxiliary']>, celsius: number): number {
  let kw = curve[0]?.kw ?? 0;
  for (let point = 1; point < curve.length; point++) {
    const [from, to] = [curve[point - 1], curve[point]];
    const passedShare = Math.min(1, Math.max(0, (celsius - from.celsius) / (to.celsius - from.celsius)));
    kw += passedShare * (to.kw - from.kw);
  }
  return kw;
}

/** The first is the case's `bus`. */
export function vehiclesOf({ bus, moreBusTypes = [], celsius = 15, interestRate }: Case): Vehicle[] {
  return [{ ...bus, fuel: false as const }, ...moreBusTypes].map((type) => {
    const { id = 'bus', costPerKm = 0, co2KgPerKm = 0, mostBuses = Infinity } = type;
    const bodyPerDay = costPerDay(type.price, type.lifeYears, interestRate);
    const vehicle = { id, costPerDay: bodyPerDay, costPerKm, co2KgPerKm, mostBuses };
    if (type.fuel) return vehicle;

    const batteryPrice = type.batteryKwh * (type.batteryPricePerKwh ?? 0);
    const kw = auxiliaryKw(type.auxiliary ?? [], celsius);
    return {
      ...vehicle,
      costPerDay: bodyPerDay + costPerDay(batteryPrice, type.batteryLifeYears ?? type.lifeYears, interestRate),
      battery: {
        leastKwh: type.socMin * type.batteryKwh,
        mostKwh: type.socMax * type.batteryKwh,
        maxChargeKw: type.maxChargeKw,
        driveKwh: (km, minutes) => km * type.kwhPerKm + (kw * minutes) / 60,
      },
    };
  });
}
