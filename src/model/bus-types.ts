import type { Case, Trip } from './case';
import { costPerDay } from './costs';

export const DEFAULT_BUS_TYPE_ID = 'bus';
export const DEFAULT_CELSIUS = 15;

/** A type of bus at the case's temperature and interest. A fuel bus has zeros for all that concerns a battery. */
export interface BusType {
  id: string;
  isFuel: boolean;
  /** Of one bus with its battery. */
  price: number;
  costPerDay: number;
  costPerKm: number;
  co2KgPerKm: number;
  /** Infinity where the case sets no limit. */
  mostBuses: number;
  batteryKwh: number;
  floorKwh: number;
  ceilingKwh: number;
  usableKwh: number;
  maxChargeKw: number;
  kwhPerKm: number;
  auxiliaryKw: number;
}

export type Fleet = Pick<Case, 'bus' | 'moreBusTypes' | 'celsius' | 'interestRate'>;

/** Rule 17: straight lines between the points, and level beyond the ends. */
export function auxiliaryKwAt(curve: Case['bus']['auxiliary'] = [], celsius: number): number {
  const next = curve.findIndex((point) => point.celsius >= celsius);
  if (next <= 0) return curve.at(next)?.kw ?? 0;
  const [colder, warmer] = [curve[next - 1], curve[next]];
  return colder.kw + ((celsius - colder.celsius) / (warmer.celsius - colder.celsius)) * (warmer.kw - colder.kw);
}

const NO_BATTERY = { batteryKwh: 0, socMin: 0, socMax: 0, maxChargeKw: 0, kwhPerKm: 0 };

/** Rules 14 to 17. The first is the case's `bus`. */
export function busTypesOf({ bus, moreBusTypes = [], celsius = DEFAULT_CELSIUS, interestRate }: Fleet): BusType[] {
  return [{ ...bus, id: bus.id ?? DEFAULT_BUS_TYPE_ID, fuel: false as const }, ...moreBusTypes].map((type) => {
    const battery: Omit<Case['bus'], 'fuel'> = type.fuel ? { ...type, ...NO_BATTERY } : type;
    const { batteryKwh, socMin, socMax, batteryPricePerKwh = 0, batteryLifeYears = type.lifeYears } = battery;
    return {
      id: type.id,
      isFuel: type.fuel === true,
      price: type.price + batteryKwh * batteryPricePerKwh,
      costPerDay:
        costPerDay(type.price, type.lifeYears, interestRate) +
        costPerDay(batteryKwh * batteryPricePerKwh, batteryLifeYears, interestRate),
      costPerKm: type.costPerKm ?? 0,
      co2KgPerKm: type.co2KgPerKm ?? 0,
      mostBuses: type.mostBuses ?? Infinity,
      batteryKwh,
      floorKwh: socMin * batteryKwh,
      ceilingKwh: socMax * batteryKwh,
      usableKwh: (socMax - socMin) * batteryKwh,
      maxChargeKw: battery.maxChargeKw,
      kwhPerKm: battery.kwhPerKm,
      auxiliaryKw: auxiliaryKwAt(battery.auxiliary, celsius),
    };
  });
}

/** The type of a plan's bus, or undefined if the case has none of that id. */
export const typeOfBus = (types: BusType[], { type }: { type?: string }): BusType | undefined =>
  type === undefined ? types[0] : types.find(({ id }) => id === type);

export const mayServe = (type: BusType, trip: Pick<Trip, 'busTypes'>): boolean =>
  trip.busTypes?.includes(type.id) ?? true;

/** What a drive takes from the battery. */
export const driveKwh = (type: BusType, { km, minutes }: { km: number; minutes: number }): number =>
  km * type.kwhPerKm + (type.auxiliaryKw * minutes) / 60;

export const serviceKwh = (type: BusType, { kwh, km, start, end }: Pick<Trip, 'kwh' | 'km' | 'start' | 'end'>) =>
  type.isFuel ? 0 : (kwh ?? driveKwh(type, { km, minutes: end - start }));

/** Rule 14: what a pinned bus that does not run costs. */
export const idleBusCostPerDay = (types: BusType[]): number =>
  Math.min(...types.filter(({ mostBuses }) => mostBuses > 0).map((type) => type.costPerDay));
