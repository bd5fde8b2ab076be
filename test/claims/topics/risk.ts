// A plan that runs empty, the search for its margins, the loss of a charger, and a year of bad days.
import { expect } from 'vitest';
import { badDays } from '../../../src/analysis/bad-day/bad-days';
import { chargersOut } from '../../../src/analysis/bad-day/charger-out';
import { statedRisk } from '../../../src/analysis/bad-day/risk';
import { againstDiesel, footprintOf } from '../../../src/analysis/footprint';
import { finish } from '../../../src/analysis/voltages';
import { auditPlan } from '../../../src/audit/audit';
import { dayTypeSheet } from '../../../src/figures/explore/bad-day';
import { chargerOutSheet } from '../../../src/figures/explore/charger-out';
import { marginFinding, trialSheet } from '../../../src/figures/explore/margins';
import { verdict } from '../../../src/figures/plan/against-diesel';
import { findMargins } from '../../../src/insight/margins';
import { dieselOnlyCase } from '../../../src/model/diesel-only';
import { solveInline } from '../../../src/solver/inline';
import { SHUTTLE_DIESEL, shuttleCase, TIGHT_TRIPS } from '../../support/shuttle';
import { workedCase, workedPlan } from '../../support/worked-example';
import { expectShown } from '../hold';
import { emptyDays, expectRisk, RISK } from '../risk';

export const FIGURES = ['bad-day-chargers', 'bad-day-year', 'margins'];

const solve = (busCase, options) => solveInline(busCase, options);
const solved = async (busCase) => ({ busCase, plan: (await solve(busCase, { effort: 'quick' })).plan });
const costOf = ({ busCase, plan }) => auditPlan(busCase, plan).cost.total;
const STEADY = { days: 3, timeSpreadPercent: 0, energyVaries: false };

export async function said() {
  const all = [];
  const say = (texts, facts) => all.push(...texts.map((text) => [text, facts]));
  const towns = { tight: TIGHT_TRIPS, roomy: [[480, 540, 20]], hopeless: [[480, 600, 78]] };
  for (const [name, trips] of Object.entries(towns)) {
    const start = await solved(
      shuttleCase(trips, (each) => (each.moreBusTypes = [{ ...SHUTTLE_DIESEL, mostBuses: 0 }])),
    );
    const search = await findMargins(start, solve);
    say([marginFinding(search), trialSheet(search.trials).title], { name, start, ...search.best, search });
    if (name !== 'tight') continue;
    const diesel = await solved(dieselOnlyCase(start.busCase));
    const comparison = againstDiesel(...[start, diesel].map(({ busCase, plan }) => footprintOf(busCase, plan)));
    const { title, note } = verdict(comparison, finish(statedRisk(start)), start.busCase);
    say([title, note.split(' It gives off')[0]], { name, ...start, diesel });
  }

  const worked = { name: 'worked', busCase: workedCase(), plan: workedPlan() };
  for (const moreEnergyPercent of [0, 40]) {
    const options = { ...STEADY, moreEnergyPercent };
    const { title, note } = chargerOutSheet(worked.busCase, finish(chargersOut(worked, options)));
    say([title, note], { ...worked, options });
  }
  const days = [100, 265].map((daysAYear, at) => ({ id: `day ${at}`, daysAYear }));
  const year = { ...worked.plan, moreDays: [{ ...worked.plan, day: 'day 1' }] };
  const sheet = dayTypeSheet(finish(badDays({ ...worked.busCase, days }, year, { ...STEADY, days: 365 })));
  say([sheet.note], { name: 'year', sheet, days });
  return all;
}

/** The bad day of a plan that never had the site's charger, nor its sessions. */
function without({ busCase, plan, options }, stop) {
  const chargers = plan.chargers.filter(({ site }) => site !== stop);
  const isKept = ({ charger }) => !charger || chargers.some(({ id }) => id === charger);
  const buses = plan.buses.map((bus) => ({ ...bus, activities: bus.activities.filter(isKept) }));
  return finish(badDays(busCase, { ...plan, chargers, buses }, options)).buses;
}

const expectHolds = (facts) => expect(emptyDays(facts, { days: 1000, seed: 5 })).toBeLessThanOrEqual(50);
const reserveAdded = ({ busCase, start }) => 100 * (busCase.bus.socMin - start.busCase.bus.socMin);

export const CHECKS = [
  [new RegExp(`^${RISK}$`), expectRisk],
  [
    /^On paper the plan costs (\S+) a day less than diesel\.$/,
    (facts, less) => (
      expectShown(less, costOf(facts.diesel) - costOf(facts), 0.5),
      expect(emptyDays(facts)).toBeGreaterThan(10)
    ),
  ],
  [
    /^(?:No bus runs empty on any|A bus runs empty on (\d+)) of (\S+) ordinary days\.$/,
    // Other days give another count, within three standard errors.
    (facts, count = 0, shown) => {
      const days = Number(shown.replace(',', ''));
      const expected = (days * emptyDays(facts, { days: 1000, seed: 5 })) / 1000;
      expect(Math.abs(count - expected)).toBeLessThanOrEqual(3 * Math.sqrt(2 * expected + 1));
    },
  ],
  [
    /^The plan holds as it is, and gets no margin\.$/,
    (facts) => (expectHolds(facts), expect(facts.busCase).toBe(facts.start.busCase)),
  ],
  [
    /^It holds with (\d+)% more of the battery in reserve\.$/,
    (facts, points) => (expectHolds(facts), expectShown(points, reserveAdded(facts))),
  ],
  [
    /^That costs (\S+) a day, or (\S+)%\.$/,
    (facts, extra, percent) => {
      expectShown(extra, costOf(facts) - costOf(facts.start), 0.5);
      expectShown(percent, 100 * (costOf(facts) / costOf(facts.start) - 1));
    },
  ],
  [
    /^No margin that was tried is enough\.$/,
    ({ search }) => search.trials.forEach((trial) => trial.plan && expect(emptyDays(trial)).toBeGreaterThan(10)),
  ],
  [
    /^The safest plan has (.+)\.$/,
    ({ busCase, start }, margins) => expect(margins === 'no margins').toBe(busCase === start.busCase),
  ],
  [
    /^Bus 1 fails most often, on or after the (\d\d):00 trip of Route A from town\.$/,
    ({ busCase }, hour) => expect(busCase.trips.map(({ start }) => start)).toEqual([60 * hour]),
  ],
  [
    /^No plan was found with (\d+)% more of the battery in reserve/,
    ({ busCase }, points) => expect(busCase.trips[0].km + 20).toBeGreaterThan(100 - points),
  ],
  'Try a larger battery, or more places to charge.',
  'The margins that were tried',

  [
    /^Losing a charger at (\S+) (?:strands (\d+) bus|leaves (\d+) bus not full by morning) on a middling day$/,
    (facts, stop, empty = 0, notFull) => {
      const often = (key) => without(facts, stop).filter((bus) => bus[key] >= 2).length;
      expect(often('daysEmpty')).toBe(+empty);
      if (notFull) expect(often('daysNotFull')).toBe(+notFull);
    },
  ],
  [
    /^One more there costs (\S+) a day\.$/,
    ({ plan }, cost) => expectShown(cost, plan.cost.chargers / plan.chargers.length),
  ],
  [
    /^Each charger in turn is out all day, on the same (\d+) days\.$/,
    ({ options }, days) => expect(+days).toBe(options.days),
  ],
  [
    /^Each day type is drawn as often as the year has it\.$/,
    ({ sheet, days }) =>
      sheet.rows.forEach(({ cells }, at) => expect(Math.abs(cells[1] - days[at].daysAYear)).toBeLessThan(3)),
  ],
];
