import type { Rule } from '../audit/audit';
import { busTypesOf, typeOfBus } from '../model/bus-types';
import type { Case } from '../model/case';
import { dayPlansOf } from '../model/days';
import { withPins } from '../model/pins';
import type { Solved } from '../model/plan';
import { sumOf } from '../solver/numbers';

/** A limit of a case, and the way to take it out of play without changing any price. */
interface Limit {
  /** What the audit reports of a plan that breaks it. */
  rule: Rule;
  relax(busCase: Case): Case;
  /** Whether a search without it is worth the time, given a plan and the case that it is tried on. */
  mayBind(solved: Solved): boolean;
}

export const RELAXED_V_MIN = 0.8;
const RELAXED_V_MAX = 1.2;
/** A size that is this many times larger no longer limits anything. */
const AMPLE = 8;

type BatteryBus = Omit<Case['bus'], 'fuel'>;

function withBatteryBuses(busCase: Case, change: (bus: BatteryBus) => Partial<BatteryBus>): Case {
  return {
    ...busCase,
    bus: { ...busCase.bus, ...change(busCase.bus) },
    moreBusTypes: busCase.moreBusTypes?.map((type) => (type.fuel ? type : { ...type, ...change(type) })),
  };
}

const always = () => true;
const never = () => false;

/** In the order in which they are tested. Ample batteries would get round most other limits too, so they come last. */
export const LIMITS = {
  voltage: {
    rule: 'voltage',
    relax: ({ grid, ...busCase }) => ({
      ...busCase,
      grid: { ...grid, vMin: Math.min(grid.vMin, RELAXED_V_MIN), vMax: Math.max(grid.vMax, RELAXED_V_MAX) },
    }),
    // A plan that has got round it with another bus may be nowhere near it.
    mayBind: always,
  },
  lines: {
    rule: 'line',
    relax: ({ grid, ...busCase }) => ({
      ...busCase,
      grid: { ...grid, lines: grid.lines.map((line) => ({ ...line, maxKva: undefined })) },
    }),
    mayBind: ({ busCase }) => busCase.grid.lines.some(({ maxKva }) => maxKva !== undefined),
  },
  connections: {
    rule: 'site-limit',
    relax: (busCase) => ({ ...busCase, sites: busCase.sites.map((site) => ({ ...site, maxKw: site.maxKw * AMPLE })) }),
    mayBind({ busCase, plan }) {
      const kwOf = (id: string) => busCase.chargerTypes.find((type) => type.id === id)?.kw ?? 0;
      const chargersKw = (stop: string) => sumOf(plan.chargers, ({ site, type }) => (site === stop ? kwOf(type) : 0));
      return busCase.sites.some(({ stop, maxKw }) => chargersKw(stop) > maxKw);
    },
  },
  electricBuses: {
    rule: 'bus-type',
    relax: (busCase) => withBatteryBuses(busCase, () => ({ mostBuses: undefined })),
    mayBind({ busCase, plan }) {
      const types = busTypesOf(busCase);
      const countOf = (id: string) =>
        Math.max(
          ...dayPlansOf(plan).map(({ buses }) => buses.filter((bus) => typeOfBus(types, bus)?.id === id).length),
        );
      return types.some(({ id, isFuel, mostBuses }) => !isFuel && countOf(id) >= mostBuses);
    },
  },
  dieselBuses: {
    rule: 'bus-type',
    relax: (busCase) => ({
      ...busCase,
      moreBusTypes: busCase.moreBusTypes?.map((type) => (type.fuel ? { ...type, mostBuses: undefined } : type)),
    }),
    // Diesels get round every limit on charging, which would make them the cause of everything.
    mayBind: never,
  },
  depotChargers: {
    rule: 'depot-chargers',
    relax: (busCase) => ({ ...busCase, rules: { ...busCase.rules, busesPerDepotCharger: undefined } }),
    mayBind: ({ busCase }) => busCase.rules.busesPerDepotCharger !== undefined,
  },
  chargingPower: {
    rule: 'charger',
    relax: (busCase) =>
      withBatteryBuses(busCase, ({ maxChargeKw }) => ({
        maxChargeKw: Math.max(maxChargeKw, ...busCase.chargerTypes.map(({ kw }) => kw)),
      })),
    mayBind: never,
  },
  layover: {
    rule: 'layover',
    relax: (busCase) => ({ ...busCase, rules: { ...busCase.rules, minLayoverMinutes: 0 } }),
    mayBind: never,
  },
  pinnedChargers: {
    rule: 'pin',
    relax: (busCase) => withPins(busCase, (pins) => pins.map((pin) => ({ ...pin, chargers: undefined }))),
    mayBind: ({ busCase }) => busCase.fixed?.sites?.some(({ chargers }) => chargers) ?? false,
  },
  battery: {
    rule: 'battery',
    relax: (busCase) =>
      withBatteryBuses(busCase, ({ batteryKwh, batteryPricePerKwh, socMin, socMax }) => {
        const growth = Math.max(AMPLE, AMPLE / 2 / (socMax - socMin));
        return {
          batteryKwh: batteryKwh * growth,
          batteryPricePerKwh: batteryPricePerKwh && batteryPricePerKwh / growth,
        };
      }),
    mayBind: always,
  },
} satisfies Record<string, Limit>;

export type LimitName = keyof typeof LIMITS;
