import type { Case, Stop, Trip } from '../../model/case';
import { withMargins, type Margins } from '../../model/margins';
import { scaleMoney } from '../../model/money';
import { busiestService } from './blocks';
import { BUS_PRESETS } from './bus-presets';
import { yearlyCelsiusAt } from './climate';
import { countryOf } from './countries';
import { derived, FIGURES } from './default-figures';
import { layoverOf } from './layover';
import type { Setting } from './setting';

/** All of a case that is not a place, a trip or a day. */
export type Equipment = Omit<
  Case,
  'format' | 'version' | 'name' | 'deadhead' | 'stops' | 'depots' | 'sites' | 'scenarios' | 'grid' | 'trips'
>;

/** By kW. */
export const CHARGER_PRICES = new Map([
  [50, FIGURES.depotCharger50Kw],
  [150, FIGURES.depotCharger150Kw],
  ...[300, 450, 600].map((kw) => [kw, derived(FIGURES.terminalChargerPerKw, (price) => price * kw)] as const),
]);
/** Enough for most towns to hold with no search. `findMargins` trims them. */
const SAFE_MARGINS: Margins = { reservePercent: 25, recoveryPercent: 7, plugMinutes: 0 };
const FASTEST_DEPOT_KW = 150;
const IN_EUROPE: Setting = { country: countryOf('EU'), currency: 'EUR', eurRate: 1, bus: BUS_PRESETS[0] };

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
    feesPerMwh: country.feesPerMwh,
    celsius: yearlyCelsiusAt(stops),
    chargingEfficiency: 0.95,
    peakPerKwMonth: country.peakPerKwMonth,
    meterMinutes: country.meterMinutes,
    gridCo2KgPerMwh: country.gridCo2KgPerMwh,
    spareShare: FIGURES.spareShare.value,
    gridConnection: { pricePerKw: FIGURES.connectionPerKw.value, lifeYears: 40 },
    routeChangeCost: 1,
    rules: {
      minLayoverMinutes: layoverOf(busiestService(trips)),
      plugMinutes: 1,
      middayDepot: true,
      busesPerDepotCharger: 3,
    },
    bus: bus.bus,
    moreBusTypes: [bus.diesel],
    chargerTypes: [...CHARGER_PRICES].map(([kw, price]) => ({
      id: `${kw} kW`,
      kw,
      price: price.value,
      lifeYears: 15,
      onlyAt: kw <= FASTEST_DEPOT_KW ? 'depot' : 'terminal',
    })),
    pv: { pricePerKw: 800, lifeYears: 30 },
    storage: {
      pricePerKwh: FIGURES.storagePerKwh.value,
      lifeYears: 15,
      socMin: 0.1,
      socMax: 0.9,
      chargeEfficiency: 0.95,
      dischargeEfficiency: 0.95,
      cRate: 0.5,
      chargeFromGrid: true,
    },
  };
  return withMargins(scaleMoney(inEuros, eurRate), SAFE_MARGINS);
}
