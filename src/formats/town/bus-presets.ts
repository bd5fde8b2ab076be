import type { Case } from '../../model/case';
import { eurRateOf, scaleMoney } from '../../model/money';

type FuelBus = Extract<NonNullable<Case['moreBusTypes']>[number], { fuel: true }>;

export interface BusPreset {
  /** As `--bus` takes it. */
  id: string;
  label: string;
  /** In EUR, like `diesel`. */
  bus: Case['bus'];
  /** The yardstick: a diesel bus of the same size, of which none may run. */
  diesel: FuelBus;
}

const [COLDEST_CELSIUS, HOTTEST_CELSIUS] = [-25, 35];
const COOLING_KW = 5;
const DIESEL = { upkeepPerKm: 0.5, pricePerLitre: 1.4, co2KgPerLitre: 2.68 };

const SIZES = [
  {
    metres: 12,
    bus: { price: 420_000, batteryKwh: 350, kwhPerKm: 0.8 },
    auxiliary: { baseKw: 6.5, kneeCelsius: 18, kwPerDegree: { electric: 0.5, fuel: 0.1 } },
    diesel: { price: 275_000, litresPerKm: 0.449 },
  },
  {
    metres: 18,
    bus: { price: 600_000, batteryKwh: 500, kwhPerKm: 1.09 },
    auxiliary: { baseKw: 3.5, kneeCelsius: 15, kwPerDegree: { electric: 0.65, fuel: 0.13 } },
    diesel: { price: 390_000, litresPerKm: 0.589 },
  },
];

const toHundredths = (value: number) => Math.round(value * 100) / 100;

function preset({ metres, bus, auxiliary, diesel }: (typeof SIZES)[number], heating: 'electric' | 'fuel'): BusPreset {
  const { baseKw, kneeCelsius, kwPerDegree } = auxiliary;
  return {
    id: heating === 'fuel' ? `${metres}m-fuel-heater` : `${metres}m`,
    label: `${metres} m, ${heating === 'fuel' ? 'fuel heater' : 'electric heating'}`,
    bus: {
      id: 'electric',
      ...bus,
      lifeYears: 12,
      costPerKm: 0.35,
      batteryPricePerKwh: 220,
      batteryLifeYears: 7,
      socMin: 0.15,
      socMax: 0.9,
      maxChargeKw: 450,
      auxiliary: [
        { celsius: COLDEST_CELSIUS, kw: toHundredths(baseKw + kwPerDegree[heating] * (kneeCelsius - COLDEST_CELSIUS)) },
        { celsius: kneeCelsius, kw: baseKw },
        { celsius: HOTTEST_CELSIUS, kw: baseKw + COOLING_KW },
      ],
    },
    diesel: {
      id: 'diesel',
      fuel: true,
      price: diesel.price,
      lifeYears: 12,
      costPerKm: toHundredths(DIESEL.upkeepPerKm + diesel.litresPerKm * DIESEL.pricePerLitre),
      co2KgPerKm: toHundredths(diesel.litresPerKm * DIESEL.co2KgPerLitre),
      mostBuses: 0,
    },
  };
}

/** The first is the default. */
export const BUS_PRESETS: BusPreset[] = SIZES.flatMap((size) => [preset(size, 'electric'), preset(size, 'fuel')]);

/** The case with a preset's figures for its first type and its first fuel type. Their ids and their caps stay. */
export function withBusPreset(busCase: Case, { bus, diesel }: BusPreset): Case {
  const { id, mostBuses } = busCase.bus;
  const others = busCase.moreBusTypes ?? [];
  const priced = scaleMoney({ bus, moreBusTypes: [diesel] }, eurRateOf(busCase));
  const [yardstick] = priced.moreBusTypes;
  const fuelBus = others.find((type) => type.fuel);
  const isIdTaken = [busCase.bus, ...others].some((type) => type.id === yardstick.id);
  return {
    ...busCase,
    bus: { ...priced.bus, id, mostBuses },
    moreBusTypes: fuelBus
      ? others.map((type) => (type === fuelBus ? { ...yardstick, id: type.id, mostBuses: type.mostBuses } : type))
      : [...others, ...(isIdTaken ? [] : [yardstick])],
  };
}
