import { parseCase, parsePlan } from '../../src/model/validate-case';

/** 24 hourly values: `usual`, but for the hours given. */
export const hourly = (usual, byHour = {}) => Array.from({ length: 24 }, (_, hour) => byHour[hour] ?? usual);

const bothWays = (from, to, km, minutes) => [
  { from, to, km, minutes },
  { from: to, to: from, km, minutes },
];

/** Two trips, with prices that make round daily costs: 100 a bus, 10 a charger, 1 a kW of PV, 0.1 a kWh of storage. */
export const workedCase = () =>
  parseCase({
    format: 'busbar-case',
    version: 1,
    name: 'Worked by hand',
    currency: 'EUR',
    stepMinutes: 60,
    interestRate: 0,
    feedInPerMwh: 20,
    rules: { minLayoverMinutes: 5, plugMinutes: 2, middayDepot: false },
    bus: { price: 365_000, lifeYears: 10, batteryKwh: 200, socMin: 0.2, socMax: 0.9, kwhPerKm: 1, maxChargeKw: 150 },
    chargerTypes: [{ id: 'slow', kw: 100, price: 36_500, lifeYears: 10 }],
    pv: { pricePerKw: 3650, lifeYears: 10 },
    storage: {
      pricePerKwh: 365,
      lifeYears: 10,
      socMin: 0.1,
      socMax: 0.9,
      chargeEfficiency: 0.9,
      dischargeEfficiency: 0.8,
      cRate: 0.5,
      chargeFromGrid: false,
    },
    deadhead: {
      detourFactor: 1.3,
      speedKmh: 30,
      costPerKm: 0.5,
      table: [
        bothWays('depot', 'a', 5, 10),
        bothWays('depot', 'b', 0, 10),
        bothWays('b', 'lay-by', 0, 2),
        bothWays('a', 'b', 0, 10),
      ].flat(),
    },
    stops: ['depot', 'a', 'b', 'lay-by'].map((id) => ({ id, name: id })),
    depots: ['depot'],
    sites: ['depot', 'a', 'b'].map((stop) => ({ stop, node: 'end', maxKw: 60, pvMaxKw: 30, storageMaxKwh: 30 })),
    scenarios: [
      {
        name: 'Day',
        probability: 1,
        pv: hourly(0, { 9: 0.5, 10: 0.5, 11: 0.5 }),
        price: hourly(100, { 0: 50, 1: 50 }),
        load: hourly(1),
      },
    ],
    grid: {
      baseKv: 10,
      root: 'root',
      rootVoltage: 1,
      vMin: 0.98,
      vMax: 1.05,
      model: 'linear',
      nodes: [
        { id: 'root', kw: 0, kvar: 0 },
        { id: 'end', kw: 100, kvar: 0 },
      ],
      lines: [{ from: 'root', to: 'end', rOhm: 10, xOhm: 0 }],
    },
    trips: [
      { id: 'out', route: '1', from: 'a', to: 'b', start: 480, end: 540, km: 60 },
      { id: 'back', route: '1', from: 'b', to: 'a', start: 660, end: 720, km: 60, kwh: 80 },
    ],
  });

/**
 * The battery goes 180, 175, 115, 165, 85, 80, 180 kWh. At b, 10 kW of sun is stored at 09:00 and gives 7.2 at 10:00.
 * The bill is 100 kWh at 0.05, plus 32.8 at 0.1, less 10 exported at 0.02.
 */
export const workedPlan = () =>
  parsePlan({
    format: 'busbar-plan',
    version: 1,
    chargers: [
      { id: 'night', site: 'depot', type: 'slow' },
      { id: 'day', site: 'b', type: 'slow' },
    ],
    sites: [{ stop: 'b', pvKw: 20, storageKwh: 20 }],
    buses: [
      {
        id: '1',
        depot: 'depot',
        activities: [
          { kind: 'deadhead', from: 'depot', to: 'a', start: 470, end: 480 },
          { kind: 'trip', trip: 'out' },
          { kind: 'charge', charger: 'day', start: 600, end: 660, kwh: 50 },
          { kind: 'trip', trip: 'back' },
          { kind: 'deadhead', from: 'a', to: 'depot', start: 720, end: 730 },
          { kind: 'charge', charger: 'night', start: 1440, end: 1560, kwh: 100 },
        ],
      },
    ],
    dispatch: [
      {
        scenario: 'Day',
        sites: [
          { stop: 'depot', importKw: hourly(0, { 0: 50, 1: 50 }) },
          {
            stop: 'b',
            storedKwhAtStart: 2,
            pvKw: hourly(0, { 9: 10, 10: 10, 11: 10 }),
            chargeKw: hourly(0, { 9: 10 }),
            dischargeKw: hourly(0, { 10: 7.2 }),
            importKw: hourly(0, { 10: 32.8 }),
            exportKw: hourly(0, { 11: 10 }),
          },
        ],
      },
    ],
    cost: { buses: 100, chargers: 20, pv: 20, storage: 2, electricity: 8.08, deadhead: 5, total: 155.08 },
    lowerBound: 100,
  });
