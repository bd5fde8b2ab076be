import { strToU8 } from 'fflate';
import { expect, it } from 'vitest';
import { detectKind } from '../../src/formats/import/detect';
import { fileOfBytes } from '../../src/formats/tabular/input-file';
import { TOWN, zipOf } from '../support/gtfs';

const detect = (files) =>
  detectKind(
    Object.entries(files).map(([name, data]) => fileOfBytes(name, typeof data === 'string' ? strToU8(data) : data)),
  );
const hours = (header) => `${header}\n${Array.from({ length: 24 }, (_, hour) => `${hour}:00,${hour}`).join('\n')}`;
const LINES = 'from,to,r,x\n1,2,0.1,0.1\n';

it.each([
  ['gtfs', { download: zipOf(TOWN) }],
  ['gtfs', TOWN],
  ['gtfs', { 'trips.txt': TOWN['trips.txt'] }],
  ['timetable', { 'trips.txt': 'from\tto\tstart\tend\tkm\nA\tB\t6:00\t6:20\t5\n' }],
  ['feeder', { 'prices.m': 'mpc.bus = [\n1 3 0 0];' }],
  ['feeder', { 'a.csv': LINES, 'b.csv': 'node,kw,kvar\n2,10,5\n' }],
  ['prices', { 'a.csv': hours('time,EUR/MWh') }],
  ['pv', { 'a.csv': hours('Solar roof, 4 kWp\ntime,W') }],
  ['load', { 'demand.csv': hours('time,value') }],
  ['json', { saved: '\ufeff {"format": "busbar-case"}' }],
  [undefined, { 'a.csv': hours('time,value') }],
])('tells %s, case %#', async (kind, files) => {
  expect(await detect(files)).toBe(kind);
});

it('takes unrelated files one at a time', async () => {
  await expect(detect({ 'a.csv': hours('time,price'), 'b.csv': hours('time,pv') })).rejects.toThrow(/one at a time/);
});
