import { expect, test } from 'vitest';
import { buildFeeder } from '../../src/grid/feeder';
import { nodeVoltages } from '../../src/grid/power-flow';
import { exampleCase } from '../support/cases';

const ieee33 = buildFeeder(exampleCase('skovde').grid);

test.each([
  ['linear', 0.91947],
  ['ac', 0.91309],
])('the IEEE 33-node feeder at peak is lowest at node 18 (%s)', (model, publishedPu) => {
  const voltages = nodeVoltages(ieee33, 1, [], model);
  expect(voltages[ieee33.nodeIndex.get('18')]).toBeCloseTo(publishedPu, 5);
  expect(Math.min(...voltages)).toBeCloseTo(publishedPu, 5);
});

test('a load past voltage collapse has no AC solution', () => {
  expect(nodeVoltages(ieee33, 6, [], 'ac')[17]).toBeNaN();
});
