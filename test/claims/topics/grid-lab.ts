// Hosting capacity, line flows, cures, one cut, and the sheets for the utility and of the paper.
import { expect } from 'vitest';
import { siteConnections } from '../../../src/analysis/connections';
import { gridStudy } from '../../../src/analysis/grid-study';
import { finish } from '../../../src/analysis/voltages';
import { cureSheet } from '../../../src/figures/explore/cure-sheet';
import { hostingMap } from '../../../src/figures/grid/hosting-map';
import { lineFlowFigure } from '../../../src/figures/grid/line-flows';
import { utilitySheet } from '../../../src/figures/grid/utility-sheet';
import { cutSheet } from '../../../src/figures/method/cut-sheet';
import { paperSheet } from '../../../src/figures/plan/paper-sheet';
import { answer } from '../../../src/insight/questions';
import { solveInline } from '../../../src/solver/inline';
import { labelFaults } from '../../support/drawn-figures';
import { phasorsAt } from '../../support/phasors';
import { expectShown, numberIn } from '../hold';
import { clockOf, nameOf, sum, withHardPoints } from '../plan-facts';

export const FIGURES = ['hosting-capacity', 'line-flows', 'for-the-utility', 'cures', 'one-cut', 'paper-beside-ours'];

const NAMES = ['everything built', 'nothing built', 'a limit that charging on arrival breaks'];

export async function said(points) {
  const all = [];
  for (const point of (await withHardPoints(points)).filter(({ name }) => NAMES.includes(name))) {
    const { busCase, plan } = point;
    const [hosting, cures] = [await answer('hosting', point, 0), await answer('cures', point, null)];
    const rounds = await answer('decomposition', point, { fromNothing: true });
    const figures = [
      ...['draw', 'feed'].map((way) => hostingMap(busCase, 0, hosting, way)),
      lineFlowFigure(finish(gridStudy(busCase, plan, 0))),
      utilitySheet(busCase, finish(siteConnections(point))),
      cureSheet(busCase, cures, true),
      { ...cutSheet(busCase, rounds[0], 0, 0), note: '' },
      paperSheet(point),
    ];
    expect(labelFaults(figures)).toEqual([]);
    for (const figure of figures)
      all.push(...[figure.title, figure.note].map((text) => [text, { ...point, figure, cures, rounds }]));
  }
  return all;
}

const dayOf = (facts, scenario = 0) => Array.from({ length: 24 }, (_, hour) => phasorsAt(facts, scenario, 60 * hour));
const lossOf = ({ lines }) => sum(lines, ({ lossKw }) => lossKw);
const costOf = async (busCase, startFrom) =>
  (await solveInline(busCase, { startFrom, keepDuties: true })).plan?.cost.total;

function changedByHand({ grid, ...busCase }, cure) {
  const changed = structuredClone({ ...busCase, grid });
  if (cure.kind === 'line') for (const ohms of ['rOhm', 'xOhm']) changed.grid.lines[cure.line][ohms] /= 2;
  if (cure.kind === 'substation') changed.grid.rootVoltage += 0.01;
  const node = changed.grid.nodes.find(({ id }) => id === cure.node);
  if (node) node.capacitorKvar = (node.capacitorKvar ?? 0) + cure.kvar;
  return changed;
}

/** The most that a cure of the grid saves, once each has been held against making it. */
async function bestSaving({ busCase, plan, cures }) {
  const before = await costOf(busCase, plan);
  const ofGrid = cures.filter(({ cure }) => cure.kind !== 'storage');
  expect(ofGrid.filter(({ cure }) => cure.kind === 'line')).toHaveLength(busCase.grid.lines.length);
  for (const { cure, savedPerDay, leastPerDay } of ofGrid) {
    const saved = before - (await costOf(changedByHand(busCase, cure), plan));
    expect(Math.abs(savedPerDay - saved), JSON.stringify(cure)).toBeLessThan(0.05 * savedPerDay || leastPerDay || 0.01);
  }
  return Math.max(...ofGrid.map(({ savedPerDay }) => savedPerDay));
}

export const CHECKS = [
  [
    /^Node (\S+) is weakest: it can (draw|feed in) (nothing|\S+ kW) more at (\S+), and (\S+) kW at best$/,
    (facts, node, way, least, time, most) => {
      const marginWith = (minute, kw) => phasorsAt(facts, 0, minute, { [node]: way === 'draw' ? kw : -kw }).margin;
      const kw = least === 'nothing' ? 0 : numberIn(least);
      expect(Math.min(...[0, kw + 1].map((amount) => marginWith(clockOf(time), amount)))).toBeLessThan(0);
      // While a limit is broken there is no capacity, though feeding in might mend it.
      const hours = dayOf(facts).flatMap(({ margin }, hour) => (margin > -1e-5 ? hour : []));
      const margins = (amount) => hours.map((hour) => marginWith(60 * hour, amount));
      if (kw) expect(Math.min(...margins(kw - 1))).toBeGreaterThan(0);
      expect(Math.max(...margins(numberIn(most) - 1))).toBeGreaterThan(0);
      expect(Math.max(...margins(numberIn(most) + 1))).toBeLessThan(0);
    },
  ],
  'Hosting capacity by AC power flow, for one node at a time, at each hour’s tightest moment.',
  [
    /^At its tightest, this node is limited by the voltage at node (\S+)\.$/,
    ({ busCase }, node) => expect(busCase.grid.lines.some(({ from }) => from === node)).toBe(false),
  ],
  [
    /^While a limit is broken by AC power flow, no node has any\.$/,
    (facts) => expect(Math.min(...dayOf(facts).map(({ margin }) => margin))).toBeLessThan(0),
  ],
  [
    /^The lines lose (\S+) kWh a day, and line (\S+)–(\S+) loses most$/,
    (facts, kwh, from, to) => {
      const day = dayOf(facts);
      expectShown(kwh, sum(day, lossOf));
      const lost = facts.busCase.grid.lines.map((_, line) => sum(day, ({ lines }) => lines[line].lossKw));
      expect(facts.busCase.grid.lines[lost.indexOf(Math.max(...lost))]).toMatchObject({ from, to });
    },
  ],
  [
    /^Losses peak at (\S+) kW, at (\S+)\.$/,
    (facts, kw, time) => {
      expectShown(kw, Math.max(...dayOf(facts).map(lossOf)));
      expectShown(kw, lossOf(phasorsAt(facts, 0, clockOf(time))));
    },
  ],
  'By AC power flow, at the time shown: a line is wider the more it carries, and a node’s shade is its voltage.',
  [
    /^(.+) needs the largest connection, (\S+) kW$/,
    ({ busCase, plan }, name, kw) => {
      const sites = plan.dispatch.flatMap((day) => day.sites);
      const mostOf = (some) =>
        Math.max(...some.flatMap(({ importKw = [], exportKw = [] }) => [...importKw, ...exportKw]));
      expectShown(kw, mostOf(sites));
      expectShown(kw, mostOf(sites.filter(({ stop }) => nameOf(busCase, stop) === name)));
    },
  ],
  'Import and export are the highest means over 60 min, and the metered peak over 60 min, on any day.',
  'Energy is the expected amount, and the voltage is that of the site’s node by AC power flow.',
  [
    /^The grid’s best cure is .+, which saves (\S+) a day$/,
    async (facts, saved) => expectShown(saved, await bestSaving(facts)),
  ],
  [/^No cure of the grid saves anything/, async (facts) => expect(await bestSaving(facts)).toBe(0)],
  'Each is tried on its own, with duties and chargers held, and its saving is before its own price.',
  [
    /^One cut of round 1 puts the bill of .+ at (\S+)$/,
    async (facts, bill) => {
      const { figure, rounds } = facts;
      expectShown(
        bill,
        sum(figure.rows, ({ cells }) => cells[3]),
      );
      // From nothing, the master first knows of no bill, and ends where it does with the mean days.
      expect(rounds[0].guessedBill).toBeCloseTo(0, 6);
      const { bestCost } = (await answer('decomposition', facts, {})).at(-1);
      expect(rounds.at(-1).masterCost).toBeLessThan(bestCost + 0.01);
      expect(rounds.at(-1).bestCost / bestCost).toBeCloseTo(1, 2);
    },
  ],
  [
    /^Beside the paper: with no PV or storage, the AC voltage (keeps|falls \S+ under) its limit$/,
    (facts, finding) => {
      if (facts.plan.sites.length) return;
      const days = facts.busCase.scenarios.flatMap((_, scenario) => dayOf(facts, scenario));
      const under = 100 * (1 - Math.min(...days.flatMap(({ pu }) => Object.values(pu))) / facts.busCase.grid.vMin);
      if (finding === 'keeps') expect(under).toBeLessThan(0.05);
      else expectShown(finding, under);
    },
  ],
  'Ours are of the plan on screen.',
  'The authors’ data is not published, so our timetable is rebuilt, and nothing is tuned to match.',
];
