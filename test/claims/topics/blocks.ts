// Today's blocks, on a shuttle that can be worked by hand.
import { expect } from 'vitest';
import { blocksSheet, blocksVerdict } from '../../../src/figures/explore/blocks';
import { fleetFigure } from '../../../src/figures/explore/fleet';
import { rivalCase, studyBlocks } from '../../../src/insight/blocks';
import { fleetFloor } from '../../../src/insight/fleet';
import { solveInline } from '../../../src/solver/inline';
import { SHUTTLE_DIESEL, shuttleCase } from '../../support/shuttle';
import { expectShown } from '../hold';

export const FIGURES = ['todays-blocks'];

/** Block x has gaps of 1 and 5 minutes, which leave no time to charge. Block y is one short trip in the evening. */
const town = (km, rules) =>
  shuttleCase(
    [
      [480, 540, km],
      [541, 600, km],
      [605, 660, km],
      [1200, 1230, 5],
    ],
    (busCase) => {
      busCase.rules = { plugMinutes: 5, ...rules };
      busCase.moreBusTypes = [{ ...SHUTTLE_DIESEL, price: 365 * 150, mostBuses: 0 }];
      busCase.trips.forEach((trip, at) => (trip.block = at < 3 ? 'x' : 'y'));
    },
  );

export async function said() {
  const all = [];
  const towns = [
    [10, {}],
    [70, {}],
    [10, { keepBlocks: 'through', minLayoverMinutes: 3 }],
  ];
  for (const [km, rules] of towns) {
    const busCase = town(km, rules);
    const study = studyBlocks(busCase);
    const rival = rivalCase(busCase, study);
    const [{ plan }, result] = [
      await solveInline(busCase, { effort: 'quick' }),
      await solveInline(rival, { effort: 'quick' }),
    ];
    const [kept, free] = rules.keepBlocks ? [plan, result.plan] : [result.plan, plan];
    const { title, note, rows } = blocksSheet(busCase, study);
    const texts = [
      title,
      note,
      ...rows.flatMap(({ cells }) => cells.slice(-2)),
      blocksVerdict({ busCase, plan }, rival, result),
    ];
    all.push(...texts.map((text) => [text, { name: `${km} km, ${JSON.stringify(rules)}`, km, rules, kept, free }]));
  }
  // The block now ends at the depot, 20 minutes from a trip that leaves 5 minutes later.
  const apart = town(10, { keepBlocks: true });
  [apart.trips[1].to, apart.trips[2].block] = ['depot', 'y'];
  const floor = fleetFloor(apart);
  return [...all, [fleetFigure(apart, floor, 3).note, { name: 'blocks apart', floor }]];
}

/** From and to a charger in town, a battery of 100 kWh must last for three trips. */
const isStuck = ({ km }) => 3 * km > 100;
const fleetOf = ({ buses }) => [buses.length, buses.filter(({ type }) => type === 'diesel').length];

export const CHECKS = [
  [
    /^No bus can finish one of these 2 trips, with what its block keeps after it, and reach another in time/,
    ({ floor }) => expect(floor).toMatchObject({ fewestBuses: 2, trips: ['t0', 't2'] }),
  ],
  [/^No electric bus can run 1 of today’s 2 blocks$/, (facts) => expect(isStuck(facts)).toBe(true)],
  [/^Batteries rule out none of today’s 2 blocks$/, (facts) => expect(isStuck(facts)).toBe(false)],
  'That is with the fastest charger to itself at every site where a bus has time.',
  [
    /^Battery too low by (\S+)$/,
    ({ km }, time) => expect(time).toBe(['09:00', '10:00', '11:00'][Math.floor(100 / km)]),
  ],
  [/^Needs (\S+) kWh, can use 100 kWh$/, ({ km }, kwh) => expectShown(kwh, 3 * km)],
  [
    /^Of the (\d+) (kept )?links? from trip to trip, (\w+) ha(?:s|ve) less slack than this case’s layover\.$/,
    ({ rules: { keepBlocks, minLayoverMinutes = 0 } }, count, isKept, tight) => {
      const gaps = keepBlocks === 'through' ? [1] : [1, 5];
      const short = gaps.filter((gap) => gap < minLayoverMinutes);
      expect([Number(count), Boolean(isKept), Number(tight) || 0]).toEqual([
        gaps.length,
        Boolean(keepBlocks),
        short.length,
      ]);
    },
  ],
  'A kept link is run all the same, so keeping blocks can also save.',
  [
    /^Keeping .+ costs the same as free blocks, as far as two searches can tell\.$/,
    ({ kept, free }) => expect(kept.cost.total).toBeCloseTo(free.cost.total, 0),
  ],
  [
    /^Keeping (today’s blocks|the through trips) costs (\S+) a day (more|less) than free blocks\.$/,
    ({ kept, free, rules }, what, money, way) => {
      expect(what.includes('through')).toBe(rules.keepBlocks === 'through');
      expectShown(money, (kept.cost.total - free.cost.total) * (way === 'more' ? 1 : -1));
    },
  ],
  [
    /^It takes (\d+) bus(?:es)?(?: \((\d+) diesel\))?, against (\d+) bus(?:es)?(?: \((\d+) diesel\))?\.$/,
    ({ kept, free }, ...counts) =>
      expect(counts.map((count) => Number(count ?? 0))).toEqual([...fleetOf(kept), ...fleetOf(free)]),
  ],
];
