import { withBattery } from '../battery-weight';
import { busTypesOf } from '../bus-types';
import type { Case } from '../case';
import { mostAtOnce } from '../time';
import { around, slider, upToDouble, withFields, type Slider } from './slider';

type AnyBus = Case['bus'] | NonNullable<Case['moreBusTypes']>[number];
type Changes = Pick<Case['bus'], 'batteryPricePerKwh' | 'mostBuses' | 'costPerKm'>;

/** Charging takes some buses out of service, so a fleet is larger than its peak. */
const SPARE_SHARE = 0.25;

const allTypes = ({ bus, moreBusTypes = [] }: Case): AnyBus[] => [bus, ...moreBusTypes];
const firstFuelIndex = (busCase: Case) => allTypes(busCase).findIndex((type) => type.fuel);
const lacksFuelBus = (busCase: Case) => (firstFuelIndex(busCase) < 0 ? 'a bus type that runs on fuel' : undefined);

/** Changes every type. The first has the index 0. */
function withTypes(busCase: Case, changesTo: (type: AnyBus, index: number) => Changes): Case {
  const bus = withFields(busCase.bus, changesTo(busCase.bus, 0));
  const moreBusTypes = busCase.moreBusTypes?.map((type, index) => withFields(type, changesTo(type, index + 1)));
  return withFields(busCase, { bus, moreBusTypes });
}

/** The number that stands for no cap. */
const wholeFleet = ({ trips }: Case) => Math.ceil((1 + SPARE_SHARE) * mostAtOnce(trips).count);

function electricBusesAllowed(busCase: Case): number {
  const caps = busTypesOf(busCase).map(({ isFuel, mostBuses }) => (isFuel ? 0 : mostBuses));
  const allowed = caps.reduce((sum, cap) => sum + cap);
  return Number.isFinite(allowed) ? allowed : wholeFleet(busCase);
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
      hint: 'At most this many run. Diesels do the rest and any duty where they are cheaper, unless it says “no diesel”.',
      unit: 'buses',
      range: () => ({ min: 0, whole: true }),
      span: (original, origin) => ({ min: 0, max: Math.max(original, origin ? wholeFleet(origin) : 1), step: 1 }),
      lacks: lacksFuelBus,
      remark(busCase) {
        const running = busTypesOf(busCase).filter(({ mostBuses }) => mostBuses > 0);
        if (!running.some((type) => !type.isFuel && type.mostBuses === Infinity)) return undefined;
        // A ban on diesel is a limit too: a step down the slider lifts it, and may save money.
        return running.some(({ isFuel }) => isFuel) ? 'no limit' : 'no diesel';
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
  },
  dieselPrice: {
    ...slider({
      id: 'diesel-price',
      label: 'Diesel price',
      hint: 'Fuel and upkeep of a diesel bus. A 12 m bus burns 0.45 litres a km, so 1 more a litre is 0.45 more a km.',
      unit: 'money/km',
      span: upToDouble(2),
      lacks: lacksFuelBus,
    }),
    read: ({ busCase }) => allTypes(busCase)[firstFuelIndex(busCase)]?.costPerKm ?? 0,
    write(busCase, costPerKm) {
      const diesel = firstFuelIndex(busCase);
      return { busCase: withTypes(busCase, (_, index) => (index === diesel ? { costPerKm } : {})) };
    },
  },
} satisfies Record<string, Slider>;
