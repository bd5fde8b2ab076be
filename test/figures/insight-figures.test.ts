import { expect, test } from 'vitest';
import { badDays } from '../../src/analysis/bad-day/bad-days';
import { freshDays } from '../../src/analysis/fresh-days';
import { DEFAULT_SPREAD } from '../../src/analysis/scenario-draws';
import { finish } from '../../src/analysis/voltages';
import { voltageFigures } from '../../src/figures/compare/voltages';
import { waterfallFigure } from '../../src/figures/compare/waterfall';
import { lateFigure, reserveFigure } from '../../src/figures/explore/bad-day';
import { fleetFigure } from '../../src/figures/explore/fleet';
import { sweepBuildFigure, sweepCostFigure, transitionFigure } from '../../src/figures/explore/sweep-lines';
import { sweepMap } from '../../src/figures/explore/sweep-map';
import { billSpreadFigure, breachFigure } from '../../src/figures/explore/trust';
import { siteWorthFigure, worthMap } from '../../src/figures/explore/worth';
import { cutFigure } from '../../src/figures/method/cuts';
import { boundsFigure, chargingFigure } from '../../src/figures/method/round-figures';
import { momentAt } from '../../src/figures/method/rounds';
import { cutSourcesFigure, timelineFigure } from '../../src/figures/method/solve-figures';
import { answer } from '../../src/insight/questions';
import { sweepPoints } from '../../src/insight/sweep';
import { NEUTRAL_LEVELS } from '../../src/model/levels';
import { SLIDERS } from '../../src/model/what-if/sliders';
import { solveInline } from '../../src/solver/inline';
import { hostilePlan, mixedFleetPlan } from '../support/awkward-plans';
import { smallCase } from '../support/cases';
import { labelFaults } from '../support/drawn-figures';
import { workedPlan } from '../support/worked-plan';

const busCase = smallCase(4);
const events = [];
const { plan } = await solveInline(busCase, { effort: 'quick' }, (event) => events.push(event));
const solved = { busCase, plan };

function sweepOver(valuesById) {
  const axes = Object.entries(valuesById).map(([id, values]) => ({
    slider: SLIDERS[id],
    values,
  }));
  const outcomes = [{ status: 'solved', plan }, { status: 'impossible', plan: null }, undefined];
  const points = sweepPoints({ base: busCase, busCase, levels: NEUTRAL_LEVELS }, axes);
  return { axes, currency: 'EUR', points: points.map((point, at) => ({ ...point, outcome: outcomes[at % 3] })) };
}

test('no label in Explore overlaps, is cut off or is not a number', async () => {
  const worth = await answer('worth', solved, null);
  const days = freshDays(busCase, { seed: 1, spread: DEFAULT_SPREAD }).slice(0, 12);
  const trial = { ...solved, days, outcomes: await answer('replay', solved, { days }) };
  const bad = finish(badDays(busCase, plan, { days: 20, timeSpreadPercent: 50 }));
  const battery = [100, 200, 300, 400, 500];
  const figures = [
    worthMap(busCase, worth, 0),
    siteWorthFigure(busCase, worth, 0),
    fleetFigure(busCase, await answer('fleetFloor', solved, null), plan.buses.length),
    billSpreadFigure(trial),
    breachFigure(trial),
    reserveFigure(bad),
    lateFigure(busCase, bad),
    sweepCostFigure(sweepOver({ battery }), 0),
    sweepBuildFigure(sweepOver({ battery })),
    sweepMap(sweepOver({ battery, consumption: [1, 1.5] }), 'costPerDay', 0),
  ];
  expect(labelFaults(figures)).toEqual([]);
});

test('the path of a transition sets its two ends side by side', () => {
  const [{ busCase }, axes] = [mixedFleetPlan(), [{ slider: SLIDERS.electricBuses, values: [0, 1, 2] }]];
  const plans = [mixedFleetPlan(true).plan, mixedFleetPlan().plan];
  const points = sweepPoints({ base: busCase, busCase, levels: NEUTRAL_LEVELS }, axes).map((point, at) => ({
    ...point,
    outcome: plans[at] && { status: 'solved', plan: plans[at] },
  }));
  const figure = transitionFigure({ axes, points, currency: 'EUR' }, { days: 200, daysEmpty: 0 });
  expect(transitionFigure({ axes, points, currency: 'EUR' }, { days: 200, daysEmpty: 11 }).title).toMatch(
    /^A bus runs empty on 11 of 200/,
  );
  // Bus 1 drives 60 km, at 1.2 kg each on diesel.
  expect(figure.title).toMatch(/^Going from 0 to 1 electric buses costs €\d+ a day and avoids 72\skg of CO₂$/);
  expect(labelFaults([figure])).toEqual([]);
});

test('nor in Method', async () => {
  const rounds = await answer('decomposition', solved, {});
  const moment = momentAt(rounds, Infinity, true);
  const curve = await answer('costCurve', solved, { site: 0, size: 'pvKw' });
  const figures = [
    boundsFigure(busCase, rounds, moment),
    chargingFigure(rounds, moment),
    cutFigure(busCase, { curve, tried: curve.points.slice(0, 2), fromRun: [], fromStore: [] }),
    timelineFigure(events.flatMap((event) => event.spans ?? [])),
    cutSourcesFigure(events.filter(({ kind }) => kind === 'iteration')),
  ];
  expect(labelFaults(figures)).toEqual([]);
});

test('nor in Compare', () => {
  const runs = [workedPlan(), hostilePlan(), solved].map((run, at) => ({ ...run, id: `${at}`, name: `Run ${at}` }));
  expect(labelFaults([waterfallFigure(runs[0], runs[2]), ...voltageFigures(runs)])).toEqual([]);
});
