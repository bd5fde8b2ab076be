import { expect, test } from 'vitest';
import { importTable } from '../../src/formats/import/import-table';
import { SWITCHES } from '../../src/model/what-if/switches';
import { validPlan } from '../support/solving';

/** One bus goes round and round for so many hours, with no time to charge. */
function imported(hours, options) {
  const rows = Array.from({ length: hours }, (_, at) => `1,x,Square,Square,${6 + at}:00,${7 + at}:00,30`);
  const table = ['Route,Block,From,To,Start,End,km', ...rows].join('\n');
  return importTable('timetable', [new TextEncoder().encode(table)], options);
}

test('a new case gets diesel buses only where a kept block needs one, and then has a plan', async () => {
  const [short, free, long] = [
    [3, 'all'],
    [14, 'none'],
    [14, 'through'],
  ].map(([hours, keepBlocks]) => imported(hours, { keepBlocks }));
  expect([short, free, long].map((result) => SWITCHES.diesel.read(result.case))).toEqual([false, false, true]);
  expect(long.warnings).toContain('No electric bus can run 1 block ("x"). So diesel buses may run.');
  expect(long.assumptions.join()).not.toContain('no diesel bus may run');
  expect((await validPlan(long.case, { effort: 'quick' })).buses).toMatchObject([{ type: 'diesel' }]);
});

test('a case that is imported into keeps its buses, and its choice unless another is made', () => {
  const into = imported(3, { keepBlocks: 'all' }).case;
  const { case: busCase, warnings } = imported(14, { into });
  expect([busCase.rules.keepBlocks, busCase.moreBusTypes]).toEqual([true, into.moreBusTypes]);
  expect(warnings.join()).toContain('A plan needs diesel buses or a larger battery.');
  expect(imported(14, { into, keepBlocks: 'none' }).case.rules).not.toHaveProperty('keepBlocks');
});
