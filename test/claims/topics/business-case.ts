// The verdict with its range, the cash, the turning values and the sizes. These need defaults, so they have their own cases.
import { expect } from 'vitest';
import { businessCase } from '../../../src/analysis/appraisal';
import { compareRivals } from '../../../src/analysis/footprint';
import { savingOf } from '../../../src/analysis/sensitivity';
import { planCost } from '../../../src/audit/audit';
import { verdict } from '../../../src/figures/plan/against-diesel';
import { CASH_METHOD, cashFigure } from '../../../src/figures/plan/cash';
import { sizeSheet, swingFigure, turnSheet } from '../../../src/figures/plan/how-sure';
import { uncertainInputs } from '../../../src/formats/town/uncertain-inputs';
import { dieselOnlyCase } from '../../../src/model/diesel-only';
import { decisionOf } from '../../../src/formats/town/decision';
import { solveInline } from '../../../src/solver/inline';
import { rivalsOf } from '../../support/rivals';
import { boardCase } from '../../support/shuttle';
import { expectShown, numberIn, sentencesOf } from '../hold';
import { sum } from '../plan-facts';

export const FIGURES = ['cash-flow', 'how-sure', 'turning-values', 'size-ranges'];

export async function said() {
  const all = [];
  for (const price of [100_000, 190_000, 260_000]) {
    const busCase = boardCase(({ bus, moreBusTypes: [diesel] }) => {
      Object.assign(bus, { price, batteryPricePerKwh: 220 });
      Object.assign(diesel, { costPerKm: 1.02, co2KgPerKm: 1.2 });
    });
    const rivals = await rivalsOf(busCase);
    const { sureness } = await decisionOf({ rivals }, solveInline, async () => []);
    const business = businessCase(rivals, { grantPercent: price === 190_000 ? 20 : 0 });
    const { title, note } = verdict(compareRivals(rivals), { days: 200, daysEmpty: 0 }, busCase, sureness);
    const figures = [
      cashFigure(business, busCase, true),
      swingFigure(sureness.swings, savingOf(rivals), 'EUR'),
      turnSheet([sureness.turn], 'EUR', true),
      sizeSheet(rivals.own, []),
    ];
    const texts = [title, note.split('It gives off')[0], ...figures.flatMap((figure) => [figure.title, figure.note])];
    all.push(...texts.map((text) => [text, { name: `A bus at ${price}`, ...rivals, business }]));
  }
  return all;
}

const savingIn = ({ own, diesel }, busCase) =>
  planCost(dieselOnlyCase(busCase), diesel.plan).total - planCost(busCase, own.plan).total;
const withDieselAt = ({ own: { busCase } }, costPerKm) => ({
  ...busCase,
  moreBusTypes: [{ ...busCase.moreBusTypes[0], costPerKm }],
});

/** Diesel's range is the widest here. */
function expectRange(facts, least, most) {
  expectShown(least, savingIn(facts, withDieselAt(facts, 0.89)));
  expectShown(most, savingIn(facts, withDieselAt(facts, 1.13)));
}

/** Half a cent a litre is 0.27 a day. */
const expectLevel = (facts, perLitre) =>
  expect(Math.abs(savingIn(facts, withDieselAt(facts, 0.5 + 0.449 * numberIn(perLitre))))).toBeLessThan(0.28);

function expectPayback({ cashFlow }, year) {
  const isBehind = (until) => sum(cashFlow.slice(0, until + 1), ({ plan, diesel }) => plan - diesel) > 0;
  expect(cashFlow.findLastIndex((_, until) => isBehind(until))).toBe(year ? year - 1 : cashFlow.length - 1);
}

const PAYBACK = 'it (?:pays back in year (\\d+)|does not pay back within 10 years)';

export const CHECKS = [
  [
    /^It saves (\S+) to (\S+) a day against diesel, unless diesel falls below (\S+) a litre$/,
    (facts, least, most, price) => (expectRange(facts, least, most), expectLevel(facts, price)),
  ],
  [
    /^It costs (\S+) to (\S+) a day more than diesel, unless diesel rises above (\S+) a litre$/,
    (facts, near, far, price) => (expectRange(facts, `-${far}`, `-${near}`), expectLevel(facts, price)),
  ],
  [
    /^It costs between (\S+) less and (\S+) more a day than diesel$/,
    (facts, less, more) => expectRange(facts, `-${more}`, less),
  ],
  [/^It breaks even if diesel costs (\S+) a litre\.$/, expectLevel],
  [
    /^Prices are uncertain: at those assumed, it costs (\S+) (less|more)\.$/,
    (facts, amount, way) => expectShown(amount, (way === 'less' ? 1 : -1) * savingIn(facts, facts.own.busCase), 0.5),
  ],
  [new RegExp(`^(?:With a grant of 20% )?${PAYBACK}$`, 'i'), ({ business }, year) => expectPayback(business, year)],
  [
    /^The first outlay(?: after the grant)? is (\S+), against €100,000 on diesel\.$/,
    ({ own, business }, outlay) =>
      expectShown(outlay, (2 * own.busCase.bus.price + 50_000) * (business.grant ? 0.8 : 1)),
  ],
  [
    /^Over 10 years at 0% interest, the net present value is (\S+)\.$/,
    (facts, value) => expectShown(value, 3650 * savingOf(facts) + (facts.business.grant ? 86_000 : 0), 0.01),
  ],
  [
    new RegExp(`^Without the grant that is (\\S+), and ${PAYBACK}\\.$`),
    (facts, value, year) => {
      expectShown(value, 3650 * savingOf(facts), 0.01);
      expectPayback(facts.business.grant.without, year);
    },
  ],
  ...sentencesOf(CASH_METHOD),
  [
    /^The assumption that matters most: (.+)$/,
    (facts, name) => {
      const width = ({ range, withValue }) =>
        range ? Math.abs(savingIn(facts, withValue(range.high)) - savingIn(facts, withValue(range.low))) : 0;
      expect(uncertainInputs(facts.own.busCase).sort((a, b) => width(b) - width(a))[0].label).toBe(name);
    },
  ],
  [
    /^Any one size within its range costs at most (\S+) a day more\.$/,
    ({ own }, amount) => expectShown(amount, own.plan.cost.total / 1000),
  ],
  ...sentencesOf(
    'Each bar moves one assumption across its range. Left of zero, diesel is cheaper. Both plans are only priced again.',
  ),
  'Where the verdict turns',
  'At each value the plan and diesel cost about the same, if nothing else changes.',
  'How much the sizes matter',
  'Duties and chargers stay, while the charging and the other sizes adapt.',
];
