import type { Case } from '../../model/case';
import { assumption } from './assumptions';

export type Equipment = Pick<
  Case,
  'currency' | 'stepMinutes' | 'interestRate' | 'feedInPerMwh' | 'rules' | 'bus' | 'chargerTypes' | 'pv' | 'storage'
>;

const CHARGER_PRICE_BY_KW = { 50: 28_000, 100: 50_000, 150: 60_000, 300: 74_000, 450: 111_000, 600: 125_000 };

/** The paper's prices and sizes, with the consumption of a 12 m bus in a mild climate. */
export function defaultEquipment(): Equipment {
  return {
    currency: 'EUR',
    stepMinutes: 5,
    interestRate: 0.05,
    feedInPerMwh: 0,
    rules: { minLayoverMinutes: 0, plugMinutes: 0, middayDepot: true },
    bus: { price: 500_000, lifeYears: 12, batteryKwh: 350, socMin: 0.2, socMax: 0.9, kwhPerKm: 1.3, maxChargeKw: 600 },
    chargerTypes: Object.entries(CHARGER_PRICE_BY_KW).map(([kw, price]) => ({
      id: `${kw} kW`,
      kw: Number(kw),
      price,
      lifeYears: 15,
    })),
    pv: { pricePerKw: 1250, lifeYears: 30 },
    storage: {
      pricePerKwh: 250,
      lifeYears: 6,
      socMin: 0.1,
      socMax: 0.9,
      chargeEfficiency: 0.95,
      dischargeEfficiency: 0.95,
      cRate: 0.5,
      chargeFromGrid: false,
    },
  };
}

export const EQUIPMENT_ASSUMPTIONS = [
  assumption(
    'Buses',
    'a bus costs 500,000 EUR, uses 1.3 kWh/km, needs no layover, and may visit a depot between trips.',
  ),
  assumption('Equipment', 'chargers, PV and storage have the prices of Najafi et al. (2025), at 5% interest.'),
];
