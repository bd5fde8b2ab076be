import type { Case } from '../../model/case';
import { marginsOf, NO_MARGINS, withMargins } from '../../model/margins';
import { eurRateOf, scaleMoney } from '../../model/money';
import { derived, FIGURES, type Figure } from './default-figures';

type FuelBus = Extract<NonNullable<Case['moreBusTypes']>[number], { fuel: true }>;

export interface BusPreset {
  /** As `--bus` takes it. */
  id: string;
  label: string;
  metres: number;
  /** In EUR, like `diesel`. */
  bus: Case['bus'];
  /** The yardstick: a diesel bus of the same size, of which none may run. */
  diesel: FuelBus;
}

const [COLDEST_CELSIUS, HOTTEST_CELSIUS] = [-25, 35];
const COOLING_KW = 5;
const DIESEL = { upkeepPerKm: 0.5, co2KgPerLitre: 2.68 };

const SIZES = [
  {
    metres: 12,
    bus: { batteryKwh: 350, kwhPerKm: 0.8 },
    auxiliary: { baseKw: 6.5, kneeCelsius: 18, kwPerDegree: { electric: 0.5, fuel: 0.1 } },
    litresPerKm: 0.449,
  },
  {
    metres: 18,
    bus: { batteryKwh: 500, kwhPerKm: 1.09 },
    auxiliary: { baseKw: 3.5, kneeCelsius: 15, kwPerDegree: { electric: 0.65, fuel: 0.13 } },
    litresPerKm: 0.589,
  },
];

const toHundredths = (value: number) => Math.round(value * 100) / 100;

/** A new battery is charged to 90%. The plan must still work when it is old, so it counts on no more than is left then. */
export const HIGHEST_CHARGE = derived(FIGURES.batteryHealth, (health) => toHundredths(0.9 * health));

const IN_EUROPE = { bus: FIGURES.bus12m, diesel: FIGURES.diesel12m, perLitre: FIGURES.dieselPerLitre };
const PRICES_OF_12M = new Map([
  ['EU', IN_EUROPE],
  ['CA', { bus: FIGURES.bus12mCanada, diesel: FIGURES.diesel12mCanada, perLitre: FIGURES.dieselPerLitre }],
  ['US', { bus: FIGURES.bus12mUs, diesel: FIGURES.diesel12mUs, perLitre: FIGURES.dieselPerLitreUs }],
]);

/** The countries in which buses have prices of their own, after the EU. */
export const MARKETS = [...PRICES_OF_12M.keys()];

/** Outside Europe only 12 m buses have a source, so longer ones cost as much more as they do in Europe. */
export function pricesOf(metres: number, country: string): Record<'bus' | 'diesel' | 'dieselPerKm', Figure> {
  const local = PRICES_OF_12M.get(country) ?? IN_EUROPE;
  const { litresPerKm } = SIZES.find((size) => size.metres === metres) ?? SIZES[0];
  const sized = (kind: 'bus' | 'diesel') =>
    metres === 12
      ? local[kind]
      : derived(
          FIGURES[`${kind}18m`],
          (price) => 1000 * Math.round((price * local[kind].value) / IN_EUROPE[kind].value / 1000),
        );
  return {
    bus: sized('bus'),
    diesel: sized('diesel'),
    dieselPerKm: derived(local.perLitre, (price) => toHundredths(DIESEL.upkeepPerKm + litresPerKm * price)),
  };
}

function preset(size: (typeof SIZES)[number], heating: 'electric' | 'fuel', country: string): BusPreset {
  const { metres, bus, auxiliary, litresPerKm } = size;
  const prices = pricesOf(metres, country);
  const { baseKw, kneeCelsius, kwPerDegree } = auxiliary;
  return {
    id: heating === 'fuel' ? `${metres}m-fuel-heater` : `${metres}m`,
    label: `${metres} m, ${heating === 'fuel' ? 'fuel heater' : 'electric heating'}`,
    metres,
    bus: {
      id: 'electric',
      price: prices.bus.value,
      ...bus,
      lifeYears: 12,
      costPerKm: FIGURES.upkeepPerKm.value,
      batteryPricePerKwh: FIGURES.batteryPerKwh.value,
      batteryLifeYears: 7,
      socMin: 0.15,
      socMax: HIGHEST_CHARGE.value,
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
      price: prices.diesel.value,
      lifeYears: 12,
      costPerKm: prices.dieselPerKm.value,
      co2KgPerKm: toHundredths(litresPerKm * DIESEL.co2KgPerLitre),
      mostBuses: 0,
      litresPerKm,
      upkeepPerKm: DIESEL.upkeepPerKm,
    },
  };
}

/** The first is the default. */
export const busPresetsIn = (country: string): BusPreset[] =>
  SIZES.flatMap((size) => [preset(size, 'electric', country), preset(size, 'fuel', country)]);

export const BUS_PRESETS = busPresetsIn('EU');

/** Whose prices a case's bus has. */
export function marketOf(busCase: Case): string {
  const price = busCase.bus.price / eurRateOf(busCase);
  return (
    MARKETS.find((market) => busPresetsIn(market).some(({ bus }) => Math.abs(price / bus.price - 1) < 1e-3)) ?? 'EU'
  );
}

/** The case with a preset's figures for its first type and its first fuel type. Their ids, their caps and the margins stay. */
export function withBusPreset(given: Case, { bus, diesel }: BusPreset): Case {
  const busCase = withMargins(given, NO_MARGINS);
  const { id, mostBuses } = busCase.bus;
  const others = busCase.moreBusTypes ?? [];
  const priced = scaleMoney({ bus, moreBusTypes: [diesel] }, eurRateOf(busCase));
  const [yardstick] = priced.moreBusTypes;
  const fuelBus = others.find((type) => type.fuel);
  const isIdTaken = [busCase.bus, ...others].some((type) => type.id === yardstick.id);
  const changed = {
    ...busCase,
    bus: { ...priced.bus, id, mostBuses },
    moreBusTypes: fuelBus
      ? others.map((type) => (type === fuelBus ? { ...yardstick, id: type.id, mostBuses: type.mostBuses } : type))
      : [...others, ...(isIdTaken ? [] : [yardstick])],
  };
  return withMargins(changed, marginsOf(given));
}
