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
