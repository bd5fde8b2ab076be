import { parseCase } from '../../src/model/validate-case';
import { Random } from '../../src/solver/runtime/random';
import { smallCase } from './cases';

/** A seeded small case that draws on every rule. Some have no plan. */
export function randomCase(seed, tripCount, { paperOnly = seed % 3 === 0 } = {}) {
  const random = new Random(seed);
  const between = (low, high) => low + (high - low) * random.share();
  const pick = (...options) => options[random.below(options.length)];
  const busCase = smallCase(pick(2, 4));
  const { stops, sites, grid } = busCase;
  const terminals = stops.filter(({ id }) => !busCase.depots.includes(id)).map(({ id }) => id);

  const dayStart = pick(300, 300, 900);
  busCase.trips = Array.from({ length: tripCount }, (_, index) => {
    const start = dayStart + between(0, 700);
    const km = between(8, 45);
    return {
      id: `t${index}`,
      route: 'A',
      from: pick(...terminals),
      to: pick(...terminals, 'depot'),
      start,
      end: start + km * 2,
      km,
    };
  });
  busCase.stepMinutes = pick(60, 60, 30);
  busCase.rules = { minLayoverMinutes: pick(0, 5), plugMinutes: pick(0, 3), middayDepot: pick(true, false) };
  busCase.bus.batteryKwh = pick(130, 170, 220, 350);
  busCase.bus.maxChargeKw = pick(150, 600);
  busCase.deadhead.costPerKm = pick(0, 0.5);
  busCase.feedInPerMwh = pick(0, 0, 30);
  busCase.pv.pricePerKw = pick(300, 1250);
  busCase.storage.pricePerKwh = pick(120, 250);
  busCase.storage.chargeFromGrid = pick(false, false, true);
  const fee = pick(-8, 0, 150);
  busCase.scenarios = busCase.scenarios.slice(0, 2).map((scenario, index) => ({
    ...scenario,
    probability: [0.7, 0.3][index],
    price: scenario.price.map((price) => price + fee + index * pick(0, 0, 10)),
  }));
  grid.vMin = pick(0.9, 0.94, 0.95);
  grid.model = pick('linear', 'linear', 'ac');
  for (const site of sites) Object.assign(site, { maxKw: pick(100, 400), pvMaxKw: pick(0, 300, 300) });
  busCase.fixed = pick(
    undefined,
    undefined,
    { buses: pick(2, 4) },
    { sites: [{ stop: 'depot', chargers: { '50 kW': 1, '300 kW': 1 }, storageKwh: 40 }] },
  );
  if (!paperOnly) addLaterRules(busCase, pick);
  if (!paperOnly) addLinkRules(busCase, pick);
  if (!paperOnly) addDeadheadTable(busCase, pick);
  return parseCase(busCase);
}

/** Rule 5, in half of the cases: some ways are so long, and some so short, that a detour beats the straight one. */
function addDeadheadTable(busCase, pick) {
  if (pick(true, false)) return;
  const ids = busCase.stops.map(({ id }) => id);
  const ways = [
    undefined,
    { km: 0, minutes: 0 },
    { km: 1, minutes: 3 },
    { km: 25, minutes: 70 },
    { km: 20, minutes: 2 },
  ];
  busCase.deadhead.table = ids
    .flatMap((from) => ids.map((to) => ({ from, to, ...pick(...ways) })))
    .filter(({ from, to, km }) => from !== to && km !== undefined);
  busCase.rules.minLayoverMinutes = pick(busCase.rules.minLayoverMinutes, 25);
}

/** Rules 30 to 32, each in some of the cases. */
export function addLinkRules(busCase, pick) {
  const trips = busCase.trips.toSorted((a, b) => a.start - b.start);
  busCase.routeChangeCost = pick(undefined, 3, 40);
  busCase.rules.recoveryShare = pick(undefined, undefined, 0.1, 0.4);
  busCase.rules.keepBlocks = pick(undefined, true, true, 'through');
  trips.forEach((trip, at) => {
    trip.route = pick('A', 'B', 'C');
    trip.block = pick(undefined, 'one', 'two', 'three');
    // Some turn round faster than the rules ask, and only their block lets one bus run both.
    if (!at || !busCase.rules.keepBlocks || pick(true, true, false)) return;
    const before = trips[at - 1];
    const start = before.end + pick(0, 1, 4);
    Object.assign(trip, { from: before.to, start, end: start + trip.end - trip.start, block: before.block });
  });
  const routes = [...new Set(trips.map(({ route }) => route))];
  busCase.routeGroups = routes.length > 2 ? pick(undefined, [routes.slice(1)]) : undefined;
}

/** Rules 14 to 25, each in some of the cases. */
function addLaterRules(busCase, pick) {
  const { bus, trips, sites, chargerTypes, grid } = busCase;
  const auxiliary = [
    { celsius: -20, kw: 20 },
    { celsius: 18, kw: 4 },
  ];
  Object.assign(bus, pick({}, { auxiliary, kwhPerKm: 1, costPerKm: 0.3, batteryPricePerKwh: 200 }));
  const large = { ...bus, id: 'large', batteryKwh: 400, price: 560_000, maxChargeKw: pick(40, 200, 600) };
  const diesel = { id: 'diesel', fuel: true, price: 300_000, lifeYears: 12, costPerKm: pick(0.4, 1), co2KgPerKm: 1.2 };
  busCase.moreBusTypes = pick([], [large], [diesel], [large, diesel]).map((type) => ({
    ...type,
    mostBuses: pick(undefined, 0, 1, 1),
  }));
  bus.mostBuses = pick(undefined, undefined, undefined, 2);
  for (const trip of trips) {
    trip.from = pick(trip.from, trip.from, trip.from, 'depot');
    trip.busTypes = pick(...Array(9), [pick('bus', ...busCase.moreBusTypes.map(({ id }) => id))]);
  }
  Object.assign(busCase, {
    celsius: pick(-10, 15),
    chargingEfficiency: pick(1, 0.9),
    peakPerKwMonth: pick(0, 12),
    meterMinutes: pick(busCase.stepMinutes, 60),
    driverPerHour: pick(0, 30),
    gridCo2KgPerMwh: 300,
    carbonPerTonne: pick(0, 100),
  });
  busCase.rules.busesPerDepotCharger = pick(undefined, 1, 2);
  if (!busCase.fixed?.sites) chargerTypes[1].onlyAt = pick(undefined, 'terminal');
  for (const site of sites) site.opening = pick(undefined, { price: 60_000, lifeYears: 20 });
  const kva = Math.hypot(...['kw', 'kvar'].map((power) => grid.nodes.reduce((total, node) => total + node[power], 0)));
  grid.lines[0].maxKva = pick(undefined, undefined, kva * 1.15);
}

/** A random case with rules 26 to 29 too: two or three day types, spares and a priced connection. */
export function randomYear(seed, tripCount) {
  const random = new Random(seed + 1000);
  const pick = (...options) => options[random.below(options.length)];
  const busCase = randomCase(seed, tripCount);
  const [first, second] = busCase.scenarios.map(({ name }) => name);
  busCase.trips.forEach((trip, at) => (trip.services = at ? pick(undefined, ['work'], ['work'], ['rest']) : undefined));
  busCase.days = [
    { id: 'Work', daysAYear: pick(150, 250), service: 'work', scenarios: pick(undefined, [first]) },
    { id: 'Rest', daysAYear: pick(10, 110), service: 'rest', celsius: pick(undefined, 0), scenarios: [second] },
    { id: 'Cold', daysAYear: pick(0.5, 5), service: pick('work', undefined), celsius: -20, scenarios: [first] },
  ].slice(0, pick(2, 3));
  busCase.spareShare = pick(0, 0.2);
  busCase.gridConnection = pick(undefined, { pricePerKw: 400, lifeYears: 25 });
  return parseCase(busCase);
}
