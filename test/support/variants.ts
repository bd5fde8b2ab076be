import { parseCase } from '../../src/model/validate-case';
import { Random } from '../../src/solver/runtime/random';
import { randomCase } from './random-cases';

/** Each puts a random case near a choice that is easy to get wrong. */
const TWISTS = {
  'mixed fleet'(busCase, between) {
    const diesel = { id: 'diesel', fuel: true, price: 300_000, lifeYears: 12, costPerKm: between(0.6, 1.6) };
    busCase.moreBusTypes = [...(busCase.moreBusTypes ?? []).filter(({ fuel }) => !fuel), diesel];
  },
  'paid drivers'(busCase, between) {
    busCase.driverPerHour = between(15, 45);
  },
  'overvoltage from generation'({ grid, scenarios, storage }, between) {
    // At noon the feeder's own generation lifts the voltage past the limit, unless buses or storage take some of it.
    const kw = between(100, 250);
    const [line] = grid.lines;
    grid.nodes = grid.nodes.map(({ id }) => ({ id, kw: id === line.to ? -kw : 0, kvar: 0 }));
    const rise = (kw * line.rOhm) / grid.baseKv ** 2 / 1000;
    Object.assign(grid, { model: 'linear', vMax: grid.rootVoltage + rise * between(0.6, 0.9) });
    for (const scenario of scenarios)
      scenario.load = scenario.load.map((_, hour) => Number(hour === 11 || hour === 12));
    storage.chargeFromGrid = true;
  },
  'overvoltage from exports'(busCase, between) {
    Object.assign(busCase.grid, { model: 'linear', vMin: 0.9, vMax: busCase.grid.rootVoltage + between(5e-4, 3e-3) });
    busCase.feedInPerMwh = between(60, 200);
    for (const scenario of busCase.scenarios) scenario.load = scenario.load.map((factor) => factor / 20);
  },
  plain() {},
};

/** A seeded case of 6 or 7 trips, which is few enough to prove its optimum. Some have no plan. */
export function smallVariant(seed: number) {
  const random = new Random(seed + 2000);
  const [kind, twist] = Object.entries(TWISTS)[seed % 5];
  const busCase = randomCase(seed, 6 + random.below(2));
  twist(busCase, (low, high) => low + (high - low) * random.share());
  return { kind, busCase: parseCase(busCase) };
}
