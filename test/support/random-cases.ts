import { parseCase } from '../../src/model/validate-case';
import { Random } from '../../src/solver/runtime/random';
import { smallCase } from './cases';

/** A seeded small case that draws on every rule. Some have no plan. */
export function randomCase(seed, tripCount) {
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
  return parseCase(busCase);
}
