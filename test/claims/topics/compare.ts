// The line under the summary, the gap, and Compare.
import { expect } from 'vitest';
import { auditPlan, voltageRange } from '../../../src/audit/audit';
import { describeReason } from '../../../src/figures/compare/reasons';
import { builtSheet } from '../../../src/figures/compare/sheets';
import { voltageFigures } from '../../../src/figures/compare/voltages';
import { waterfallFigure } from '../../../src/figures/compare/waterfall';
import { describeGap } from '../../../src/figures/gap';
import { evidentReason } from '../../../src/insight/why-changed';
import { isSameProblem } from '../../../src/model/same-case';
import { comparedInputs } from '../../../src/ui/compare/input-differences';
import { expectShown, numberIn } from '../hold';

export const FIGURES = [
  ...['compared-inputs', 'compared-plans', 'cost-difference'],
  ...['compared-voltages-by-node', 'compared-voltages-by-time'],
];

function saidOf(name, before, after) {
  const [from, to] = [
    { ...before, name: 'from' },
    { ...after, name: 'to' },
  ];
  const reason = evidentReason(from, to);
  const line = describeReason(reason, from, to);
  const inputs = comparedInputs([from, to]);
  const figures = [inputs, builtSheet([from, to]), waterfallFigure(from, to), ...voltageFigures([from, to])];
  const gap = describeGap(to.plan.cost.total, to.plan.lowerBound, 'EUR');
  const texts = [line, gap?.explanation, ...figures.flatMap(({ title, note }) => [title, note])];
  return texts.map((text) => [text, { name, from, to, reason, line, inputs }]);
}

export function said(points) {
  const solved = points.filter(({ plan, from }) => plan && from);
  const [town] = points;
  const wasteful = { ...town.plan, chargers: [...town.plan.chargers, { ...town.plan.chargers[0], id: 'spare' }] };
  const missed = { ...town, plan: { ...wasteful, cost: auditPlan(town.busCase, wasteful).cost } };
  return [
    ...solved.flatMap((point) => saidOf(point.name, point.from, point)),
    // Backwards, and from one what-if to another, where two inputs change at once.
    ...solved.flatMap((point, at) => saidOf(`to ${point.name}`, solved.at(at - 3), point).slice(0, 1)),
    ...solved.flatMap((point) => saidOf(`back from ${point.name}`, point, point.from).slice(0, 1)),
    ...saidOf('a proven plan', town, { ...town, plan: { ...town.plan, lowerBound: town.plan.cost.total } }),
    ...saidOf('a spare charger', town, missed),
    ...saidOf('no spare charger', missed, town),
  ];
}

const costOf = ({ plan }) => plan.cost.total;
const change = ({ from, to }) => costOf(to) - costOf(from);
const summaryChange = (facts) => Math.round(costOf(facts.to)) - Math.round(costOf(facts.from)) || change(facts);
const lowestPu = ({ busCase, plan }, model = 'ac') => voltageRange(busCase, plan, model).lowest.pu;
const expectLowest = (pu, runs) => expectShown(pu, Math.min(...runs.map((run) => lowestPu(run))), 2e-4);
const ITEMS = {
  'the power bill': 'electricity',
  deadheads: 'deadhead',
  'upkeep and fuel': 'running',
  'the peak charge': 'peak',
};
const itemOf = (words) => ITEMS[words] ?? words.split(' ')[0].toLowerCase();
const chargedKwh = ({ plan }) => plan.buses.flatMap((bus) => bus.activities).reduce((sum, { kwh = 0 }) => sum + kwh, 0);

/** The audit's cost of a plan in a case, where it must be valid. */
function validCost(busCase, plan) {
  const { faults, cost } = auditPlan(busCase, { ...plan, lowerBound: null });
  expect(faults.filter(({ rule }) => rule !== 'cost')).toEqual([]);
  return cost;
}

function expectLimit({ reason: { relaxed }, from, to }, buses, cost) {
  expectShown(cost, validCost(relaxed.busCase, relaxed.plan).total);
  expect(costOf(relaxed)).toBeLessThan(Math.max(costOf(from), costOf(to)));
  if (buses) expect(relaxed.plan.buses).toHaveLength(Number(buses));
}

export const CHECKS = [
  [/^No difference in cost\.$/, (facts) => expect(change(facts)).toBeCloseTo(0, 2)],
  [
    /^No real difference in cost: two searches can differ by (\S+) a day by chance\.$/,
    (facts, spread) => expect(Math.abs(change(facts))).toBeLessThanOrEqual(numberIn(spread) + 0.5),
  ],
  [
    /^Prices are the cause: the starting plan would now cost (?:the same|(\S+) (more|less)(?:, mostly for (.+))?)\.$/,
    (facts, sum = '0', way, item) => {
      const { from, to, line } = facts;
      const cost = validCost(to.busCase, from.plan);
      validCost(from.busCase, to.plan);
      const byPrices = numberIn(sum) * (way === 'less' ? -1 : 1);
      expect(Math.abs(byPrices - (cost.total - costOf(from)))).toBeLessThanOrEqual(1);
      if (item)
        expect((cost[itemOf(item)] - from.plan.cost[itemOf(item)]) / (cost.total - costOf(from))).toBeGreaterThan(0.5);
      const [, verb, rest = '0'] = /Planning anew (\D+) (\S+)\.$/.exec(line) ?? [];
      expect(Math.abs(byPrices + numberIn(rest) * (verb === 'adds' ? 1 : -1) - summaryChange(facts))).toBeLessThan(
        0.011,
      );
    },
  ],
  [
    /^Planning anew (wins back|saves another|saves|adds) (\S+)\.$/,
    ({ from, to }, verb, sum) =>
      expectShown(sum, (validCost(to.busCase, from.plan).total - costOf(to)) * (verb === 'adds' ? -1 : 1), 0.5),
  ],
  [
    /^The change is (.+)\.$/,
    (facts, list) => {
      const { from, to } = facts;
      const parts = [...list.matchAll(/([+−]\S+) for (.+?)(?=, [+−]| and [+−]|$)/g)];
      const sum = parts.reduce((all, [, part]) => all + numberIn(part), 0);
      expect(Math.abs(sum - summaryChange(facts))).toBeLessThan(0.011);
      const moved = (item) => to.plan.cost[item] - from.plan.cost[item];
      for (const [, part, words] of parts) if (words !== 'the rest') expectShown(part, moved(itemOf(words)), 1.5);
      const sizes = Object.keys(to.plan.cost).flatMap((item) => (item === 'total' ? [] : Math.abs(moved(item))));
      expect(Math.abs(moved(itemOf(parts[0][2])))).toBe(Math.max(...sizes));
    },
  ],
  [
    /^The buses take (?:no|(\S+) (more|less)) electricity\.$/,
    ({ from, to }, share, way) =>
      share
        ? expectShown(share, (chargedKwh(to) / chargedKwh(from) - 1) * (way === 'more' ? 100 : -100), 0.5)
        : expect(chargedKwh(to)).toBe(0),
  ],
  [/^What binds is .+, this case (?:needs only (\d+) bus\w* and )?costs (\S+) a day\.$/, expectLimit],
  [/^What held the starting plan back was .+, it (?:needs only (\d+) bus\w* and )?costs (\S+) a day\.$/, expectLimit],
  [
    /^The search missed a cheaper plan: the starting plan is still valid, and would cost (\S+) a day\.$/,
    ({ from, to }, cost) => expectShown(cost, Math.min(costOf(to), validCost(to.busCase, from.plan).total)),
  ],
  [
    /^The first search missed this plan: before your change, it would have cost (\S+) a day\.$/,
    ({ from, to }, cost) => expectShown(cost, Math.min(costOf(from), validCost(from.busCase, to.plan).total)),
  ],

  [
    /^It is proven that no plan costs less than (\S+) a day\.$/,
    ({ to }, floor) => expect(numberIn(floor)).toBeLessThanOrEqual(to.plan.lowerBound),
  ],
  [
    /^It is proven that no plan of this case costs less\.$/,
    ({ to }) => expect(to.plan.lowerBound).toBeCloseTo(costOf(to), 2),
  ],
  [
    /^(The best plan lies between that and this one, and may be this one|That proof leaves out some of the rules, .+)\.$/,
    ({ to }) => expect(to.plan.lowerBound).toBeLessThan(costOf(to)),
  ],

  [
    /^(\d+) inputs? differs?$/,
    ({ inputs, from, to }, count) => {
      expect(isSameProblem(from.busCase, to.busCase)).toBe(false);
      expect(inputs.rows.filter(({ cells }) => cells[1] !== cells[2])).toHaveLength(Number(count));
    },
  ],
  [/^The inputs are the same$/, ({ from, to }) => expect(isSameProblem(from.busCase, to.busCase)).toBe(true)],
  'Any difference between the plans comes from the search, or from digits too small to show.',
  'What each plan builds',
  [
    /^“(\w+)” costs least, (\S+) a day$/,
    (facts, name, cost) => {
      expect(name).toBe(change(facts) > 0 ? 'from' : 'to');
      expectShown(cost, costOf(facts[name]));
    },
  ],
  [
    /^“to” costs (\S+) a day (more|less) than “from”$/,
    (facts, sum, way) => expectShown(sum, change(facts) * (way === 'more' ? 1 : -1), 0.5),
  ],
  [
    /^There is no real difference in cost between/,
    (facts) => expect(Math.abs(change(facts))).toBeLessThan(0.015 * Math.max(costOf(facts.from), costOf(facts.to))),
  ],
  [
    /^From (\S+) at the dashed line to (\S+)\.$/,
    ({ from, to }, before, after) => (expectShown(before, costOf(from)), expectShown(after, costOf(to))),
  ],
  'Savings go left, and extra costs go right.',
  [
    /^Two searches can differ by (\S+) a day by chance, which is the grey band\.$/,
    ({ from, to }, spread) =>
      expect(numberIn(spread)).toBeLessThanOrEqual(
        0.5 + Math.max(...[from, to].map((run) => costOf(run) - (run.plan.lowerBound ?? 0))),
      ),
  ],
  [
    /^The voltage falls to (\S+) pu in each plan$/,
    ({ from, to }, pu) => [from, to].forEach((run) => expectLowest(pu, [run])),
  ],
  [
    /^“(\w+)” falls furthest, to (\S+) pu at node \S+$/,
    (facts, name, pu) => (expectLowest(pu, [facts[name]]), expectLowest(pu, [facts.from, facts.to])),
  ],
  [
    /^The voltage is lowest at \S+ in “(\w+)”$/,
    (facts, name) =>
      expect(lowestPu(facts[name])).toBeLessThan(Math.min(lowestPu(facts.from), lowestPu(facts.to)) + 1e-5),
  ],
  'The lowest voltage of each node.',
  'The lowest voltage in the feeder through the day.',
  'Each plan on its own worst day, by AC power flow.',
];
