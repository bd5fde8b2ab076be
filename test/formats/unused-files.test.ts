import { expect, test } from 'vitest';
import { openTableFiles, unusedWithFeed } from '../../src/formats/import/unused-files';
import { bytesOf } from '../support/input';

const TABLES = { 'lines.csv': 'from,to,r,x\n1,2,1,0\n', 'nodes.csv': 'node,kw,kvar\n1,0,0\n2,1000,0\n' };
const PRICES = { 'prices.csv': 'time,price\n0:00,50\n1:00,60\n' };
const MATPOWER = 'function mpc = two\nmpc.baseMVA = 1;\nmpc.bus = [1 3 0 0];\nmpc.branch = [1 2 1 1];\n';

async function sort(files: Record<string, string>) {
  const { read, warnings } = await openTableFiles(
    Object.entries(files).map(([name, text]) => ({ name, bytes: bytesOf(text) })),
  );
  return { read: read.map(({ name }) => name), said: warnings.join(' ') };
}

test("a feeder's own tables are read without a word", async () => {
  expect(await sort(TABLES)).toEqual({ read: Object.keys(TABLES), said: '' });
});

test('each other file that comes with them is named', async () => {
  const { read, said } = await sort({ ...PRICES, ...TABLES, 'map.pdf': '%PDF-1.7\n\0\0' });
  expect(said).toMatch(/^"map.pdf" is not used\. .*"prices.csv" is not used/);
  expect(said).not.toMatch(/lines.csv|nodes.csv/);
  expect(read).not.toContain('map.pdf');
});

test('a MATPOWER case is read alone', async () => {
  expect(await sort({ ...PRICES, 'a.m': MATPOWER, 'b.m': MATPOWER })).toEqual({
    read: ['a.m'],
    said: expect.stringContaining('"prices.csv", "b.m" are not used: "a.m" is a whole feeder'),
  });
});

test("a file among a feed's tables is named, and a zip is not", () => {
  expect(unusedWithFeed(['stops.txt', 'trips.txt', 'case69.m']).join()).toMatch(/^"case69.m" is not used/);
  expect(unusedWithFeed(['town.zip'])).toEqual([]);
});
