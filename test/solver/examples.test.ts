import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startSolves } from '../../scripts/prepared-solves.js';
import { holds, statedRisk } from '../../src/analysis/bad-day/risk';
import { finish } from '../../src/analysis/voltages';
import { auditPlan } from '../../src/audit/audit';
import { exampleCase } from '../support/cases';
import { validPlan, WITHOUT_BOUND } from '../support/solving';

/** Half a percent above the best plan known, by any solver, or one percent where the search is only quick. */
const CEILINGS = {
  skovde: ['normal', 1685.6],
  'skovde-showcase': ['normal', 1835.3],
  'skovde-summer': ['quick', 1843.6],
  'skovde-strained': ['quick', 1787.8],
  'skovde-paper-investments': ['quick', 2986.8],
  'skovde-year': ['quick', 2129.6],
  'skovde-seasons': ['quick', 3088.6],
  'skovde-all-year': ['normal', 3642.8],
  village: ['normal', 395.5],
};

// The build solves the opening example anyway, and keeps the result.
const [opening] = JSON.parse(await (await startSolves()).output);
const plans = { 'skovde-all-year': opening.plan };
const planFor = (name) =>
  (plans[name] ??= validPlan(exampleCase(name), {
    effort: CEILINGS[name][0],
    params: name === 'skovde' ? {} : WITHOUT_BOUND,
  }));

const shipped = readdirSync(new URL('../../public/examples', import.meta.url)).map((file) => file.replace('.json', ''));

test.each(shipped)('%s costs no more than its ceiling', async (name) => {
  expect((await planFor(name)).cost.total).toBeLessThan(CEILINGS[name][1]);
});

test('the opening example holds on ordinary days, and its feeder is at its limit', () => {
  const busCase = exampleCase('skovde-all-year');
  expect(holds(finish(statedRisk({ busCase, plan: opening.plan })))).toBe(true);
  expect(auditPlan(busCase, opening.plan).voltages.lowest.pu).toBeLessThan(busCase.grid.vMin + 0.001);
});

/** Runs of charging on one charger with no other bus between, for each stay with any charging. */
function plugInsPerStay(plan) {
  const sessions = [];
  let stays = 0;
  for (const { activities } of plan.buses)
    activities.forEach((activity, at) => {
      if (activity.kind !== 'charge') return;
      if (activities[at - 1].kind !== 'charge') stays++;
      sessions.push({ ...activity, stay: stays });
    });
  const plugIns = plan.chargers.map(({ id }) => {
    const inTurn = sessions.filter(({ charger }) => charger === id).sort((a, b) => (a.start % 1440) - (b.start % 1440));
    return inTurn.filter(({ stay }, at) => stay !== inTurn.at(at - 1).stay).length;
  });
  return plugIns.reduce((a, b) => a + b) / stays;
}

test("Skövde needs the paper's 10 buses, builds no PV or storage at its prices, and charges tidily", async () => {
  const plan = await planFor('skovde');
  expect(plan.buses).toHaveLength(10);
  expect(plan.sites).toEqual([]);
  expect(plan.lowerBound).toBeGreaterThan(plan.cost.total * (1 - 0.013));
  expect(plugInsPerStay(plan)).toBeLessThanOrEqual(1.3);
});

test('less PV is built when it is dearer, even in a quick search from a polished plan', async () => {
  const startFrom = await planFor('skovde-showcase');
  const busCase = exampleCase('skovde-showcase');
  busCase.pv.pricePerKw *= 1.5;
  const plan = await validPlan(busCase, { startFrom, effort: 'quick', params: WITHOUT_BOUND });
  const pvKw = ({ sites }) => sites.reduce((total, site) => total + site.pvKw, 0);
  expect(pvKw(plan)).toBeLessThan(pvKw(startFrom) - 1);
});

test('voltages hold under full power flow on a strained feeder', async () => {
  const busCase = exampleCase('skovde-strained');
  Object.assign(busCase.grid, { model: 'ac', vMin: 0.89 });
  const plan = await validPlan(busCase, { effort: 'quick', params: WITHOUT_BOUND });
  expect(auditPlan(busCase, plan).voltages.lowest.pu).toBeLessThan(0.8901);
});
