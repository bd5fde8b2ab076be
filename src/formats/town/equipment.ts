import { DEFAULT_CELSIUS } from '../../model/bus-types';
import type { Case, Stop, Trip } from '../../model/case';
import { scaleMoney } from '../../model/money';
import { BUS_PRESETS } from './bus-presets';
import { countryOf } from './countries';
import { layoverOf } from './layover';
import type { Setting } from './setting';
import { isLocated } from './ways';

/** All of a case that is not a place, a trip or a day. */
export type Equipment = Omit<
  Case,
  'format' | 'version' | 'name' | 'deadhead' | 'stops' | 'depots' | 'sites' | 'scenarios' | 'grid' | 'trips'
>;

const CHARGER_PRICE_BY_KW = { 50: 28_000, 150: 60_000, 300: 74_000, 450: 111_000, 600: 125_000 };
const FASTEST_DEPOT_KW = 150;
const IN_EUROPE: Setting = { country: countryOf('EU'), currency: 'EUR', eurRate: 1, bus: BUS_PRESETS[0] };

/** A rough yearly mean from the latitude alone, to the nearest five degrees. */
function celsiusAt(stops: Stop[]): number {
  const lat = stops.find(isLocated)?.lat;
  return lat === undefined ? DEFAULT_CELSIUS : 5 * Math.round(Math.max(0, 27 - 0.006 * lat ** 2) / 5);
}

/** Present-day figures. docs/defaults.md gives each one's source. */
export function defaultEquipment(
  { country, currency, eurRate, bus }: Setting = IN_EUROPE,
  { stops, trips }: { stops: Stop[]; trips: Trip[] } = { stops: [], trips: [] },
): Equipment {
  const inEuros: Equipment = {
    currency,
    ...(currency !== 'EUR' && { eurRate }),
    stepMinutes: 5,
    interestRate: 0.05,
    feedInPerMwh: 0,
    celsius: celsiusAt(stops),
    chargingEfficiency: 0.95,
    peakPerKwMonth: country.peakPerKwMonth,
    meterMinutes: country.meterMinutes,
    gridCo2KgPerMwh: country.gridCo2KgPerMwh,
    rules: { minLayoverMinutes: layoverOf(trips), plugMinutes: 1, middayDepot: true, busesPerDepotCharger: 3 },
    bus: bus.bus,
    moreBusTypes: [bus.diesel],
    chargerTypes: Object.entries(CHARGER_PRICE_BY_KW).map(([kw, price]) => ({
      id: `${kw} kW`,
      kw: Number(kw),
      price,
      lifeYears: 15,
      onlyAt: Number(kw) <= FASTEST_DEPOT_KW ? 'depot' : 'terminal',
    })),
    pv: { pricePerKw: 800, lifeYears: 30 },
    storage: {
      pricePerKwh: 120,
      lifeYears: 15,
      socMin: 0.1,
      socMax: 0.9,
      chargeEfficiency: 0.95,
      dischargeEfficiency: 0.95,
      cRate: 0.5,
      chargeFromGrid: true,
    },
  };
  return scaleMoney(inEuros, eurRate);
}
