import { sum } from 'd3-array';
import { withBattery } from '../battery-weight';
import type { Case } from '../case';
import { withFields } from '../paths';
import { mostAtOnce } from '../time';
import { around, slider, upToDouble, type Slider } from './slider';
import { SWITCHES } from './switches';

type AnyBus = Case['bus'] | NonNullable<Case['moreBusTypes']>[number];
type Changes = Pick<Case['bus'], 'batteryPricePerKwh' | 'mostBuses' | 'costPerKm'>;

/** Charging takes some buses out of service, so a fleet is larger than its peak. */
const SPARE_SHARE = 0.25;

const allTypes = ({ bus, moreBusTypes = [] }: Case): AnyBus[] => [bus, ...moreBusTypes];
const firstFuelIndex = (busCase: Case) => allTypes(busCase).findIndex((type) => type.fuel);

/** Changes every type. The first has the index 0. */
function withTypes(busCase: Case, changesTo: (type: AnyBus, index: number) => Changes): Case {
  const bus = withFields(busCase.bus, changesTo(busCase.bus, 0));
  const moreBusTypes = busCase.moreBusTypes?.map((type, index) => withFields(type, changesTo(type, index + 1)));
  return withFields(busCase, { bus, moreBusTypes });
}

function wholeFleet({ trips }: Case, layoverMinutes: number): number {
  const spans = trips.map(({ start, end }) => ({ start, end: end + layoverMinutes }));
  return Math.ceil((1 + SPARE_SHARE) * mostAtOnce(spans).count);
}

function electricLimit(busCase: Case): number | undefined {
  const allowed = sum(allTypes(busCase), ({ fuel, mostBuses = Infinity }) => (fuel ? 0 : mostBuses));
  return Number.isFinite(allowed) ? allowed : undefined;
}

/** Stored lessons write no limit as this number, so it never changes. */
const electricBusesAllowed = (busCase: Case) => electricLimit(busCase) ?? wholeFleet(busCase, 0);

/**
 * The battery types fill up in their order, each to its cap in the origin, and the first takes any more. So no type's
 * cap falls as the limit rises. Where there was no limit, diesels are let in to do the rest.
 */
function withElectricLimit(busCase: Case, most: number | undefined, origin: Case): Case {
  const ownCaps = allTypes(busCase).map(({ fuel, id }, index) =>
    fuel ? 0 : ((index ? origin.moreBusTypes?.find((type) => type.id === id) : origin.bus)?.mostBuses ?? Infinity),
  );
  function capOf(index: number): number {
    const limit = most ?? Infinity;
    if (!index && limit > sum(ownCaps)) return limit - sum(ownCaps.slice(1));
    return most === undefined
      ? ownCaps[index]
      : Math.min(ownCaps[index], Math.max(0, most - sum(ownCaps.slice(0, index))));
  }
  const needsDiesel = most !== undefined && electricLimit(busCase) === undefined && !SWITCHES.diesel.read(busCase);
  return withTypes(needsDiesel ? SWITCHES.diesel.write(busCase, true) : busCase, (type, index) =>
    type.fuel ? {} : { mostBuses: capOf(index) < Infinity ? capOf(index) : undefined },
  );
}

/** The sliders that change the types of bus. */
export const FLEET_SLIDERS = {
  battery: {
    ...slider({
      id: 'battery',
      label: 'Battery',
      hint: "The full size of each bus's battery. Where it has a price, a larger one costs more, and its weight takes energy.",
      unit: 'kWh',
      range: () => ({ above: 0 }),
      span: around(60, 700, 10),
    }),
    read: ({ busCase }) => busCase.bus.batteryKwh,
    write: (busCase, batteryKwh) => ({ busCase: { ...busCase, bus: withBattery(busCase.bus, batteryKwh) } }),
  },
  batteryPrice: {
    ...slider({
      id: 'battery-price',
      label: 'Battery price',
      hint: 'Paid on top of the bus price, for the batteries of every type.',
      unit: 'money/kWh',
      span: upToDouble(500),
    }),
    read: ({ busCase }) => busCase.bus.batteryPricePerKwh ?? 0,
    write(busCase, price, origin) {
      const originals = origin && price === (origin.bus.batteryPricePerKwh ?? 0) ? allTypes(origin) : [];
      return {
        busCase: withTypes(busCase, (type) => {
          const original = originals.find(({ id }) => id === type.id);
          return type.fuel
            ? {}
            : { batteryPricePerKwh: original && !original.fuel ? original.batteryPricePerKwh : price };
        }),
      };
    },
  },
  electricBuses: {
    ...slider({
      id: 'electric-buses',
      label: 'Electric buses allowed',
      hint: 'At most this many run. Setting a limit switches Diesel buses on, to do the rest and any duty where they are cheaper.',
      unit: 'buses',
      range: () => ({ min: 0, whole: true }),
      span: (original, origin) => ({
        min: 0,
        max: Math.max(original, origin ? wholeFleet(origin, origin.rules.minLayoverMinutes) : 1),
        step: 1,
      }),
      lacks: SWITCHES.diesel.lacks,
      remark(busCase) {
        if (!SWITCHES.diesel.read(busCase)) return 'no diesel';
        return electricLimit(busCase) === undefined ? 'no limit' : undefined;
      },
    }),
    read: ({ busCase }) => electricBusesAllowed(busCase),
    write(busCase, allowed, origin) {
      const originals = origin && allowed === electricBusesAllowed(origin) ? allTypes(origin) : [];
      const diesel = firstFuelIndex(busCase);
      function capOf(type: AnyBus, index: number): number | undefined {
        const original = originals.find(({ id }) => id === type.id);
        if (original) return original.mostBuses;
        if (!type.fuel) return index === 0 ? allowed : 0;
        return index === diesel ? undefined : type.mostBuses;
      }
      return { busCase: withTypes(busCase, (type, index) => ({ mostBuses: capOf(type, index) })) };
    },
    limit: { read: electricLimit, write: withElectricLimit },
  },
  dieselPrice: {
    ...slider({
      id: 'diesel-price',
      label: 'Diesel price',
      hint: 'Fuel and upkeep of a diesel bus. A 12 m bus burns 0.45 litres a km, so 1 more a litre is 0.45 more a km.',
      unit: 'money/km',
      span: upToDouble(2),
      lacks: SWITCHES.diesel.lacks,
    }),
    read: ({ busCase }) => allTypes(busCase)[firstFuelIndex(busCase)]?.costPerKm ?? 0,
    write(busCase, costPerKm) {
      const diesel = firstFuelIndex(busCase);
      return { busCase: withTypes(busCase, (_, index) => (index === diesel ? { costPerKm } : {})) };
    },
  },
} satisfies Record<string, Slider>;
