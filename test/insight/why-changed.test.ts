import { expect, test } from 'vitest';
import { isRealDifference } from '../../src/analysis/real-difference';
import { describeReason } from '../../src/figures/compare/reasons';
import { waterfallFigure } from '../../src/figures/compare/waterfall';
import { LIMITS } from '../../src/insight/limits';
import { bindingLimit, evidentReason } from '../../src/insight/why-changed';
import { withPins } from '../../src/model/pins';
import { caseFaults } from '../../src/model/validate-case';
import { planCost } from '../../src/audit/audit';
import { solveInline } from '../../src/solver/inline';
import { rulesCase } from '../support/cases';
import { plainSpaces } from '../support/drawn-figures';
import { planned, topUpCase } from '../support/insight-cases';

const busCase = topUpCase();
const start = await planned(busCase);
const changed = (part, fields) => ({ ...busCase, [part]: { ...busCase[part], ...fields } });
const solve = (problem, options) => solveInline(problem, options);

async function line(from, to) {
  const evident = evidentReason(from, to);
  const [cheap, dear] = [from, to].sort((a, b) => a.plan.cost.total - b.plan.cost.total);
  const binding = evident.kind === 'unknown' && (await bindingLimit(cheap, dear, solve));
  return plainSpaces(describeReason(binding ? { kind: 'limit', ...binding } : evident, from, to));
}

test('with no PV it is the voltage limit that takes a second bus, not the battery', async () => {
  const noPv = await planned(withPins(busCase, () => [{ stop: 'depot', pvKw: 0 }]));
  expect(noPv.plan.cost.total).toBeCloseTo(310, 1);
  const proof = 'the voltage limit: with it at 0.80 pu,';
  expect(await line(start, noPv)).toBe(`What binds is ${proof} this case needs only 1 bus and costs €210 a day.`);
  expect(await line(noPv, start)).toBe(
    `What held the starting plan back was ${proof} it needs only 1 bus and costs €210 a day.`,
  );
});

test('also where the dearer power that no limit can spare is most of the rise', async () => {
  const scenarios = busCase.scenarios.map((scenario) => ({ ...scenario, price: scenario.price.map(() => 1500) }));
  // With PV the day costs 290. With none it costs 510, and 410 with the voltage limit relaxed.
  const sunny = await planned({ ...busCase, scenarios });
  const noPv = await planned(withPins(sunny.busCase, () => [{ stop: 'depot', pvKw: 0 }]));
  expect(await line(sunny, noPv)).toMatch(/^What binds is the voltage limit.* costs €410 a day/);
});

test.each([
  ['the layover', changed('rules', { minLayoverMinutes: 61 })],
  ['the bus’s charging limit', changed('bus', { maxChargeKw: 50 })],
  ['how much a battery holds', changed('bus', { socMin: 0.35, socMax: 0.86, batteryKwh: 197 })],
  ['the size of the sites’ grid connections', { ...busCase, sites: [{ ...busCase.sites[0], maxKw: 50 }] }],
])('a what-if that makes %s bind says so', async (cause, problem) => {
  // A slower charger leaves the smaller battery short.
  const isBattery = cause.includes('battery');
  const slowed = (each) => (isBattery ? { ...each, bus: { ...each.bus, maxChargeKw: 70 } } : each);
  const from = isBattery ? await planned(slowed(busCase)) : start;
  expect(await line(from, await planned(slowed(problem)))).toContain(`What binds is ${cause}:`);
});

test('a price is called a price, and no limit is blamed for energy that is simply used', async () => {
  // 100 kW at 0.6 in place of 0.3 is 30 more. Building 40 kW saves 36, and 30 more is bought.
  expect(await line(start, await planned(changed('pv', { pricePerKw: 2190 })))).toBe(
    'Prices are the cause: the starting plan would now cost €30 more, mostly for PV. Planning anew wins back €6.',
  );
  expect(await line(start, await planned(changed('bus', { kwhPerKm: 1.1 })))).toBe(
    'The change is +€10 for the power bill. The buses take 10% more electricity.',
  );
});

test('a fall in prices adds up too, and prices are not blamed once something else has changed as well', async () => {
  const dear = await planned(changed('pv', { pricePerKw: 2190 }));
  // Its 40 kW of PV cost 0.3 less each, and the day goes from 214 to 190.
  expect(await line(dear, start)).toBe(
    'Prices are the cause: the starting plan would now cost €12 less, mostly for PV. Planning anew saves another €12.',
  );
  // The bus costs 50 less, and takes 20 kWh more at 0.5.
  const both = await planned(changed('bus', { price: busCase.bus.price / 2, kwhPerKm: 1.1 }));
  expect(await line(start, both)).toMatch(/^The change is −€50 for buses and \+€10 for the power bill\./);
});

test('a change within the spread of the search is no real difference and is drawn small, unless a price explains it', () => {
  const from = { ...start, id: 'from', name: 'From', plan: { ...start.plan, lowerBound: 150 } };
  const { cost } = from.plan;
  const luckier = { ...cost, electricity: cost.electricity - 1, total: cost.total - 1 };
  const to = { ...from, name: 'To', plan: { ...from.plan, cost: luckier } };
  // 1.5% of the 90 that is not buses.
  expect(describeReason(evidentReason(from, to), from, to)).toMatch(/^No real difference.* €1\.35 a day/);
  const figure = waterfallFigure(from, to);
  expect(figure.title).toMatch(/no real difference/);
  const ends = figure.draw({ width: 1000 }).targets.map(({ x }) => x);
  expect(Math.max(...ends) - Math.min(...ends)).toBeLessThan(50);

  const proven = (run) => ({ ...run, plan: { ...run.plan, lowerBound: run.plan.cost.total } });
  expect(isRealDifference(proven(from), proven(to))).toBe(true);
  const dearer = changed('bus', { price: 368_650 });
  expect(isRealDifference(from, { busCase: dearer, plan: { ...from.plan, cost: planCost(dearer, from.plan) } })).toBe(
    true,
  );
});

test.each(Object.entries(LIMITS))('relaxing %s leaves a valid case, and changes no price', (_, { relax }) => {
  for (const number of [1, 2, 3, 4]) expect(caseFaults(relax(rulesCase(number)))).toEqual([]);
  const priced = changed('bus', { batteryPricePerKwh: 150 });
  expect(planCost(relax(priced), start.plan).total).toBeCloseTo(planCost(priced, start.plan).total, 6);
});
