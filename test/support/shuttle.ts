import { parseCase } from '../../src/model/validate-case';

/**
 * A case to work by hand. A day costs 1/365 of a price: a bus 100, a 50 kW charger 5 and a 200 kW one 12. A bus has
 * 100 kWh and uses 1 a km. The depot is 10 km and 20 minutes from the town. Power costs 0.1 a kWh until 06:00 and 0.3
 * after, and the sun shines from 12:00 to 13:00. Each 100 kW drawn in town lowers its voltage by 0.01 pu.
 * Each of `trips` is [start, end, km], round the town.
 */
export function shuttleCase(trips, change = (busCase) => busCase) {
  const daily = (cost) => ({ price: 365 * cost, lifeYears: 1 });
  const hourly = (valueAt) => Array.from({ length: 24 }, (_, hour) => valueAt(hour));
  const way = (from, to) => ({ from, to, km: 10, minutes: 20 });
  const site = (stop, node) => ({ stop, node, maxKw: 1000, pvMaxKw: 0, storageMaxKwh: 0 });
  const busCase = {
    format: 'busbar-case',
    version: 1,
    name: 'Shuttle',
    currency: 'EUR',
    stepMinutes: 60,
    interestRate: 0,
    rules: {},
    bus: { ...daily(100), batteryKwh: 100, socMin: 0, socMax: 1, kwhPerKm: 1, maxChargeKw: 200 },
    chargerTypes: [
      { id: 'slow', kw: 50, ...daily(5) },
      { id: 'fast', kw: 200, ...daily(12) },
    ],
    pv: { pricePerKw: 365 * 0.2, lifeYears: 1 },
    storage: {
      ...{ pricePerKwh: 365 * 0.05, lifeYears: 1, socMin: 0, socMax: 1, cRate: 1, chargeFromGrid: false },
      ...{ chargeEfficiency: 1, dischargeEfficiency: 1 },
    },
    deadhead: { detourFactor: 1, speedKmh: 30, table: [way('depot', 'town'), way('town', 'depot')] },
    stops: ['depot', 'town'].map((id) => ({ id, name: id })),
    depots: ['depot'],
    sites: [site('depot', 'root'), site('town', 'end')],
    scenarios: [
      {
        name: 'Day',
        probability: 1,
        pv: hourly((hour) => Number(hour === 12)),
        price: hourly((hour) => (hour < 6 ? 100 : 300)),
        load: hourly(() => 1),
      },
    ],
    grid: {
      ...{ baseKv: 10, root: 'root', rootVoltage: 1, vMin: 0.5, vMax: 1.5, model: 'linear' },
      nodes: ['root', 'end'].map((id) => ({ id, kw: 0, kvar: 0 })),
      lines: [{ from: 'root', to: 'end', rOhm: 10, xOhm: 0 }],
    },
    trips: trips.map(([start, end, km], at) => ({
      id: `t${at}`,
      route: 'A',
      from: 'town',
      to: 'town',
      start,
      end,
      km,
    })),
  };
  change(busCase);
  return parseCase(busCase);
}

/** 50 a day, and 1 a km. */
export const SHUTTLE_DIESEL = { id: 'diesel', fuel: true, price: 365 * 50, lifeYears: 1, costPerKm: 1, co2KgPerKm: 1 };

/** One bus can run both trips on 98 of its 100 kWh. With any reserve it needs a charger in town, at 5 a day. */
export const TIGHT_TRIPS = [
  [480, 540, 39],
  [600, 660, 39],
];

/**
 * Two trips at once, 120 km in all, with no interest. Two electric buses cost 100,000 each over 10 years, their batteries
 * 20,000 over 4, their charger 6,000 over 8, and power 4,380 a year. Two diesels cost 50,000 each, and 43,800 a year.
 */
export const boardCase = (change = (busCase) => busCase) =>
  shuttleCase(
    [
      [480, 600, 50],
      [480, 600, 30],
    ],
    (busCase) => {
      Object.assign(busCase.bus, { price: 100_000, lifeYears: 10, batteryPricePerKwh: 200, batteryLifeYears: 4 });
      busCase.chargerTypes = [{ id: 'slow', kw: 60, price: 6000, lifeYears: 8 }];
      busCase.moreBusTypes = [{ ...SHUTTLE_DIESEL, price: 50_000, lifeYears: 10, mostBuses: 0 }];
      change(busCase);
    },
  );
