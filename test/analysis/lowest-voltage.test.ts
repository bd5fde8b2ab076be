import { expect, test } from 'vitest';
import { lowestVoltage } from '../../src/analysis/lowest-voltage';
import { voltageRange } from '../../src/audit/audit';
import { largeFeederPlan } from '../support/awkward-plans';

/** Random days, with nodes that generate and sites that export, so that any hour may be the worst. */
function randomDays(scenarioCount, seed) {
  const { busCase, plan } = largeFeederPlan(20, seed);
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const day = (scale) => Array.from({ length: 24 }, () => random() * scale);
  for (const node of busCase.grid.nodes) node.kw = (random() - 0.5) * 30;
  busCase.scenarios = Array.from({ length: scenarioCount }, (_, index) => ({
    ...busCase.scenarios[0],
    name: `Day ${index}`,
    load: day(1.5),
  }));
  plan.dispatch = busCase.scenarios.map(({ name }) => ({
    scenario: name,
    sites: busCase.sites.map(({ stop }) => ({ stop, importKw: day(60), exportKw: day(30) })),
  }));
  return { busCase, plan };
}

test.each(['linear', 'ac'])('skipping stretches of the day finds what the audit finds in all of them: %s', (model) => {
  for (const [seed, scenarioCount] of [400, 1, 1, 2, 3, 5, 8, 13].entries()) {
    const { busCase, plan } = randomDays(scenarioCount, 1000 * seed + 17);
    expect(lowestVoltage(busCase, plan, model).pu).toBeCloseTo(voltageRange(busCase, plan, model).lowest.pu, 5);
  }
});
