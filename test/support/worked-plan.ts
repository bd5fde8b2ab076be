import { parseCase, parsePlan } from '../../src/model/validate-case';

const hourly = (values, rest = 0) => Array.from({ length: 24 }, (_, hour) => values[hour] ?? rest);
const deadhead = (from, to, start) => ({ kind: 'deadhead', from, to, start, end: start + 10 });
const trip = (id) => ({ kind: 'trip', trip: id });
const charge = (charger, start, end, kwh) => ({ kind: 'charge', charger, start, end, kwh });

/**
 * A valid plan small enough to follow with a pencil. It has no coordinates, a trip past midnight and a negative price.
 * The feeder is 0 – 1 – 2 at 1 kV with no reactance, so a kW at node 2 lowers its voltage by 0.0006 pu.
 */
export function workedPlan() {
  const busCase = parseCase({
    format: 'busbar-case',
    version: 1,
    name: 'Worked by pencil',
    currency: 'EUR',
    stepMinutes: 60,
    interestRate: 0,
    feedInPerMwh: 20,
    bus: { price: 365_000, lifeYears: 10, batteryKwh: 100, socMin: 0.1, socMax: 0.9, kwhPerKm: 1, maxChargeKw: 60 },
    chargerTypes: [
      { id: 'slow', kw: 20, price: 3650, lifeYears: 10 },
      { id: 'fast', kw: 100, price: 36_500, lifeYears: 10 },
    ],
    pv: { pricePerKw: 730, lifeYears: 10 },
    storage: {
      ...{ pricePerKwh: 365, lifeYears: 10, socMin: 0, socMax: 1, cRate: 1, chargeFromGrid: false },
      ...{ chargeEfficiency: 0.8, dischargeEfficiency: 0.5 },
    },
    deadhead: {
      detourFactor: 1,
      speedKmh: 30,
      table: [
        { from: 'depot', to: 'a', km: 5, minutes: 10 },
        { from: 'a', to: 'depot', km: 5, minutes: 10 },
      ],
    },
    stops: [
      { id: 'depot', name: 'Depot' },
      { id: 'a', name: 'Market' },
      { id: 'b', name: 'Harbour' },
    ],
    depots: ['depot'],
    sites: [
      { stop: 'depot', node: '1', maxKw: 200, pvMaxKw: 0, storageMaxKwh: 0 },
      { stop: 'a', node: '2', maxKw: 200, pvMaxKw: 200, storageMaxKwh: 100 },
    ],
    scenarios: [
      {
        name: 'Day',
        probability: 1,
        pv: hourly({ 8: 0.1, 12: 0.5 }),
        price: hourly({ 1: -50, 2: -50 }, 100),
        load: hourly({}, 1),
      },
    ],
    grid: {
      ...{ baseKv: 1, root: '0', rootVoltage: 1, vMin: 0.96, vMax: 1.05, model: 'linear' },
      nodes: [0, 0, 50].map((kw, id) => ({ id: String(id), kw, kvar: 0 })),
      lines: [
        { from: '0', to: '1', rOhm: 0.1, xOhm: 0 },
        { from: '1', to: '2', rOhm: 0.5, xOhm: 0 },
      ],
    },
    trips: [
      { id: 't1', route: '1', from: 'a', to: 'b', start: 360, end: 420, km: 20 },
      { id: 't2', route: '1', from: 'b', to: 'a', start: 420, end: 480, km: 20 },
      { id: 't3', route: '2', from: 'a', to: 'a', start: 600, end: 660, km: 10 },
      { id: 't4', route: '2', from: 'a', to: 'a', start: 1380, end: 1470, km: 30 },
    ],
  });
  const plan = parsePlan({
    format: 'busbar-plan',
    version: 1,
    chargers: [
      { id: 'night', site: 'depot', type: 'slow' },
      { id: 'day', site: 'a', type: 'fast' },
    ],
    sites: [{ stop: 'a', pvKw: 100, storageKwh: 40 }],
    buses: [
      {
        id: '1',
        depot: 'depot',
        activities: [
          ...[deadhead('depot', 'a', 350), trip('t1'), trip('t2'), charge('day', 480, 540, 30), trip('t3')],
          ...[deadhead('a', 'depot', 660), charge('night', 1500, 1620, 30)],
        ],
      },
      {
        id: '2',
        depot: 'depot',
        activities: [
          deadhead('depot', 'a', 1370),
          trip('t4'),
          deadhead('a', 'depot', 1470),
          charge('night', 1620, 1740, 40),
        ],
      },
    ],
    dispatch: [
      {
        scenario: 'Day',
        sites: [
          { stop: 'depot', importKw: hourly({ 1: 15, 2: 15, 3: 20, 4: 20 }) },
          {
            stop: 'a',
            storedKwhAtStart: 20,
            pvKw: hourly({ 8: 10, 12: 40 }),
            chargeKw: hourly({ 12: 25 }),
            dischargeKw: hourly({ 8: 10 }),
            importKw: hourly({ 8: 10 }),
            exportKw: hourly({ 12: 15 }),
          },
        ],
      },
    ],
    cost: { buses: 200, chargers: 11, pv: 20, storage: 4, electricity: 3.2, deadhead: 0, total: 238.2 },
    lowerBound: 198.5,
  });
  return { busCase, plan };
}
