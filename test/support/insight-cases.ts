import { parseCase } from '../../src/model/validate-case';
import { solveInline } from '../../src/solver/inline';
import { hourly, workedCase } from './worked-example';

export async function planned(busCase) {
  const { plan } = await solveInline(busCase, { effort: 'quick' });
  return { busCase, plan };
}

export const day = (name, probability, changes = {}) => ({
  name,
  probability,
  pv: hourly(0),
  price: hourly(1000),
  load: hourly(1),
  ...changes,
});

/**
 * Small enough for a pencil. One bus is out from 13:00 until 12:00 the next day, so it must take its 60 kWh between
 * 12:00 and 13:00. Power costs 1 a kWh, nothing is paid for exports, and a kW of PV costs 0.3 a day. The voltage falls
 * by 0.0001 pu for each kW, so the feeder carries 200 kW, of which other demand takes 100 × `load`.
 */
export function noonCase(scenarios, changes = {}) {
  const busCase = workedCase();
  return parseCase({
    ...busCase,
    feedInPerMwh: 0,
    rules: {},
    pv: { pricePerKw: 1095, lifeYears: 10 },
    deadhead: { detourFactor: 1, speedKmh: 30 },
    stops: [{ id: 'depot', name: 'Depot' }],
    sites: [{ stop: 'depot', node: 'end', maxKw: 200, pvMaxKw: 500, storageMaxKwh: 0 }],
    trips: [{ id: 'round', route: '1', from: 'depot', to: 'depot', start: 780, end: 2160, km: 60 }],
    scenarios,
    ...changes,
  });
}

export const sunAtNoon = (share) => ({ pv: hourly(0, { 12: share }) });

/**
 * Two trips of 100 kWh, which one bus with 140 kWh to use can serve if it takes 60 kWh between 12:00 and 13:00. Just
 * then the feeder has only 20 kW to spare. Power costs 0.5 a kWh. With 100 kW of PV the day costs 100 for the bus, 10
 * for the charger, 30 for the PV and 50 for the night's power, or 190. With none it takes two buses, and costs 310.
 */
export function topUpCase() {
  const trip = (id, start) => ({ id, route: '1', from: 'depot', to: 'depot', start, end: start + 360, km: 100 });
  const sunny = day('Sunny', 1, { ...sunAtNoon(1), price: hourly(500), load: hourly(1, { 12: 1.8 }) });
  return noonCase([sunny], { trips: [trip('morning', 360), trip('afternoon', 780)] });
}
