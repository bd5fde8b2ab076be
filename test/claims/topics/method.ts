import { expect } from 'vitest';
import { cutFigure } from '../../../src/figures/method/cuts';
import { modelSizesSheet } from '../../../src/figures/method/model-sizes';
import { boundsFigure, chargingFigure, sizesSheet } from '../../../src/figures/method/round-figures';
import { againstPlan, momentAt, narrate } from '../../../src/figures/method/rounds';
import { cutSourcesFigure, progressFigure, timelineFigure } from '../../../src/figures/method/solve-figures';
import { answer } from '../../../src/insight/questions';
import { solveInline } from '../../../src/solver/inline';
import { expectShown, numberIn } from '../hold';

export const FIGURES = [
  ...['benders-bounds', 'proposed-charging', 'proposed-sizes', 'cuts'],
  ...['workers', 'solve-progress', 'cut-sources', 'model-sizes'],
];

const wordsOf = (figures, facts) =>
  figures.flatMap((figure) => [
    [figure?.title, facts],
    [figure?.note, facts],
  ]);
const sum = (values) => values.reduce((all, value) => all + value, 0);

async function ofRun(point) {
  const { busCase, plan } = point;
  const rounds = await answer('decomposition', point, {});
  const moments = [0, 1, 2, 3, Infinity].map((step) => momentAt(rounds, step, true));
  // The last is a run that is cut short.
  return [...moments, momentAt(rounds.slice(0, 1), 1, true)].flatMap((moment) => {
    const facts = { ...point, ...moment, all: rounds };
    const figures = [
      boundsFigure(busCase, rounds, moment),
      chargingFigure(rounds, moment),
      sizesSheet(busCase, rounds, moment),
    ];
    const story = [narrate(busCase, moment), moment.isEnd ? againstPlan(busCase, plan, moment.round) : ''];
    return [...story.map((text) => [text, facts]), ...wordsOf(figures, facts)];
  });
}

async function ofCuts(point) {
  const curve = await answer('costCurve', point, { site: 0, size: 'pvKw' });
  return [[], curve.points.slice(0, 1), curve.points].flatMap((tried) =>
    wordsOf([cutFigure(point.busCase, { curve, tried, fromRun: [], fromStore: [] })], { ...point, curve, tried }),
  );
}

async function ofSolve({ name, busCase }) {
  const events = [];
  const { plan, stats } = await solveInline(busCase, { effort: 'quick' }, (event) => events.push(event));
  const [iterations, models] = ['iteration', 'model'].map((kind) => events.filter((event) => event.kind === kind));
  const spans = events.flatMap((event) => event.spans ?? []);
  const standing = { atMs: 0, cost: plan.cost.total, lowerBound: plan.lowerBound };
  const figures = [
    timelineFigure(spans),
    progressFigure(busCase, [standing], 1),
    cutSourcesFigure(iterations),
    modelSizesSheet(models),
  ];
  return wordsOf(figures, { name, plan, stats, spans, iterations, models });
}

export async function said(points) {
  const all = [...(await ofSolve(points[0])), ...(await ofCuts(points[0])), ...(await ofCuts(points[1]))];
  const spread = points.filter(
    ({ name, from }) => !from || /^nothing built, (electric-buses at 0|peak-charge|power-price|carbon)/.test(name),
  );
  for (const point of spread) all.push(...(await ofRun(point)));
  return all;
}

const trueBill = ({ busCase, round }) =>
  sum(busCase.scenarios.map(({ probability }, at) => probability * round.trueBills[at]));
const leastTrue = (rounds) => Math.min(...rounds.map(({ trueCost }) => trueCost));
const totalKw = ({ loadKw: [loadKw] }) => loadKw[0].map((_, period) => sum(loadKw.map((site) => site[period])));

export const CHECKS = [
  [
    /^With (no cuts yet|the cuts so far), the master proposes (?:no PV or storage|(\S+) kW of PV and (\S+) kWh of storage), and expects (\S+) a day\.$/,
    ({ round }, cuts, pv = '0.0', storage = '0.0', cost) => {
      expect(cuts === 'no cuts yet').toBe(round.iteration === 1);
      expectShown(pv, sum(round.pvKw));
      expectShown(storage, sum(round.storageKwh));
      expectShown(cost, round.masterCost);
    },
  ],
  [
    /^Its guess at the expected bill is never too high, so that is a floor\.$/,
    (facts) => {
      expect(facts.round.trueBill).toBeCloseTo(trueBill(facts), 6);
      expect(facts.round.guessedBill).toBeLessThan(trueBill(facts) + 0.005);
      expect(facts.round.masterCost).toBeLessThan(facts.plan.cost.total + 0.01);
    },
  ],
  [
    /^The first guess at the expected bill was right\.$/,
    (facts) => expect(facts.round.guessedBill).toBeCloseTo(trueBill(facts), 1),
  ],
  [
    /^It really costs (\S+) a day, (?:as|(\S+) more than) the master expected\.$/,
    (facts, cost, more = '0.00') => {
      expectShown(cost, facts.round.trueCost);
      expectShown(more, facts.round.trueCost - facts.round.masterCost);
    },
  ],
  [
    /^The scenarios send back (\d+) new cuts?\.$/,
    ({ round }, count) => expect(Number(count)).toSatisfy((cuts) => cuts > 0 && cuts <= round.cuts.length),
  ],
  [
    /^The floor has met the best proposal, at (\S+) a day, after (\d+) rounds?\.$/,
    ({ rounds: all, round }, cost, count) => {
      expectShown(cost, leastTrue(all));
      expectShown(cost, round.masterCost, 0.1);
      expect(all).toHaveLength(Number(count));
    },
  ],
  [
    /^For these duties and chargers, nothing can be cheaper(?: by more than (\S+))?\.$/,
    ({ all, plan }, slack) => {
      expect(leastTrue(all)).toBeLessThan(plan.cost.total + 0.1);
      expect(leastTrue(all) - all.at(-1).masterCost).toBeLessThan((slack ? numberIn(slack) : 0) + 0.006);
    },
  ],
  [/^The run stops here, after (\d+) rounds?\.$/, ({ rounds }, count) => expect(rounds).toHaveLength(Number(count))],
  [
    /^The best cost for these duties and chargers lies between (\S+) and (\S+) a day\.$/,
    ({ all }, low, high) =>
      expect(leastTrue(all)).toSatisfy((best) => best > numberIn(low) - 0.01 && best < numberIn(high) + 0.01),
  ],
  [/^The plan itself costs (\S+) a day\.$/, ({ plan }, cost) => expectShown(cost, plan.cost.total)],
  [/^The first floor is (\S+) a day$/, ({ all }, cost) => expectShown(cost, all[0].masterCost)],
  [
    /^The bounds are (\S+) apart in round \d+$/,
    ({ rounds, round, isAnswered }, gap) =>
      expectShown(gap, Math.max(0, leastTrue(isAnswered ? rounds : rounds.slice(0, -1)) - round.masterCost)),
  ],
  [
    /^The best cost for these duties and chargers lies in the shaded band\.$/,
    ({ all, round }) => expect(round.masterCost).toBeLessThan(leastTrue(all) + 0.005),
  ],
  [
    /^The proposed charging peaks at (\S+) kW, from (\d+):00$/,
    ({ round }, kw, hour) => {
      expect(numberIn(kw)).toBeGreaterThan(0);
      expectShown(kw, Math.max(...totalKw(round)));
      expectShown(kw, totalKw(round)[Number(hour)]);
    },
  ],
  [
    /^The master proposes no charging$/,
    ({ plan }) => expect(plan.buses.every(({ type }) => type === 'diesel')).toBe(true),
  ],
  'All sites together.',
  'One schedule must serve every scenario.',
  [/^What the master would build in round (\d+)$/, ({ rounds }, number) => expect(rounds).toHaveLength(Number(number))],
  'Under each size is its change from the round before.',

  'The master cannot see this curve.',
  'Click it, or use the arrow keys and Enter, to make a cut.',
  'The daily cost of this PV plus the expected bill, with the charging and all other sizes held.',
  [
    /^The plan has (\S+) kW\.$/,
    ({ busCase, plan }, kw) =>
      expectShown(kw, plan.sites.find(({ stop }) => stop === busCase.sites[0].stop)?.pvKw ?? 0),
  ],
  [
    /^With 1 cut, the master would try (\S+) kW next, hoping for (far less|\S+); the best tried costs (\S+)$/,
    ({ curve, tried: [only] }, kw, hope, best) => {
      expectShown(best, only.cost);
      expectShown(kw, curve.points.at(only.cut.slope < 0 ? -1 : 0).value);
      if (hope !== 'far less')
        expect(numberIn(hope)).toBeLessThan(Math.min(...curve.points.map(({ cost }) => cost)) + 0.01);
    },
  ],
  [
    /^The floor has met the curve: (\S+) kW is the cheapest size drawn, at (\S+) a day$/,
    ({ curve }, kw, cost) => {
      const [best] = curve.points.toSorted((one, other) => one.cost - other.cost);
      expectShown(kw, best.value);
      expectShown(cost, best.cost);
    },
  ],

  [
    /^.+ took the most work: (\S+)$/,
    ({ spans }, share) => {
      const byStage = {};
      for (const { stage, startMs, endMs } of spans) byStage[stage] = (byStage[stage] ?? 0) + endMs - startMs;
      expectShown(share, (100 * Math.max(...Object.values(byStage))) / sum(Object.values(byStage)));
    },
  ],
  [
    /^(\S+) s of work in \S+ s\.$/,
    ({ spans }, busy) => expectShown(busy, sum(spans.map(({ startMs, endMs }) => endMs - startMs)) / 1000),
  ],
  'Each row is a thread.',
  'Scenarios do not depend on each other, so their subproblems can run side by side.',
  [
    /^The best plan costs (\S+) a day, and none can go below (\S+)$/,
    ({ plan }, cost, floor) => (
      expectShown(cost, plan.cost.total),
      expect(numberIn(floor)).toBeLessThanOrEqual(plan.lowerBound)
    ),
  ],
  'This bound holds for any duties and chargers, unlike the floor of a single decomposition.',
  [
    /^The scenarios made (\S+) new cuts?, and none came from the store$/,
    ({ iterations, stats }, count) => (
      expectShown(count, sum(iterations.map(({ newCuts }) => newCuts))),
      expect(stats.storedCutsUsed).toBe(0)
    ),
  ],
  [
    /^(\S+) rounds? in \S+ runs? of the decomposition\.$/,
    ({ stats }, count) => expectShown(count, stats.bendersIterations),
  ],
  'Cuts do not depend on buses or chargers, so after a what-if such as Battery the stored ones still hold.',
  [
    /^Our master has (\S+) variables; the paper's has 360,782,617 for Skövde$/,
    ({ models }, count) => expectShown(count, models.find(({ name }) => name === 'master').columns),
  ],
  "The paper's Table 4 is for Skövde, which took it 64 minutes.",
  'It has a charging variable for every pair of trips, site and time step.',
  'Here a search picks the duties first, so only real stays at a charger need variables, and voltage limits and cuts join only as they are broken.',
];
