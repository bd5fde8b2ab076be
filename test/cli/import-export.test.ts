import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { busbar, scratchFolder } from '../support/command';
import { TOWN, zipOf } from '../support/gtfs';

const { folder } = scratchFolder();

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const zip = write('town.zip', zipOf(TOWN));

describe('import and export', () => {
  it('takes a zip through merging and solving to the feed’s own trip ids', async () => {
    const [casePath, planPath] = ['case.json', 'plan.json'].map((name) => join(folder, name));
    const imported = await busbar(
      'import',
      'gtfs',
      zip,
      '--date',
      '2025-03-04',
      '--routes',
      '1',
      '--merge-gap',
      '5',
      '--out',
      casePath,
    );
    expect(imported).toMatchObject({
      code: 0,
      stdout: '',
      stderr: expect.stringMatching(/3 trips became 2[^]*1 tram route/),
    });
    expect((await busbar('solve', casePath, '--effort', 'quick', '--out', planPath)).code).toBe(0);
    const [{ id }] = JSON.parse(readFileSync(planPath, 'utf8')).buses;
    expect(await busbar('export', 'blocks', casePath, planPath)).toEqual({
      code: 0,
      stdout: expect.stringMatching(`^trip_id,block_id\nout,(${id}-\\w+)\nback,\\1\nlate,\\1\n$`),
      stderr: '',
    });
    const plan = JSON.parse(readFileSync(planPath, 'utf8'));
    const invalid = write('invalid.json', JSON.stringify({ ...plan, cost: { ...plan.cost, total: 1 } }));
    expect(await busbar('export', 'duties', casePath, invalid)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('breaks rules'),
    });
  });

  it('keeps the blocks when asked, and says what merging hides from them', async () => {
    const { stdout, stderr } = await busbar('import', 'gtfs', zip, '--merge-gap', '5', '--keep-blocks');
    expect(JSON.parse(stdout)).toMatchObject({ version: 2, rules: { keepBlocks: true } });
    expect(stderr).toMatch(/Warning: Some trips are merged, so .*one that joins two blocks is in neither\./);
  });

  it('reads a feed’s folder, and then changes only the prices of that case', async () => {
    mkdirSync(join(folder, 'feed'));
    for (const [name, text] of Object.entries(TOWN)) write(`feed/${name}`, text);
    const town = await busbar('import', 'gtfs', join(folder, 'feed'), '--date', '2025-03-10', '--name', 'Mine');
    const before = JSON.parse(town.stdout);
    expect(before).toMatchObject({ name: 'Mine', description: expect.stringContaining('5 bus trips of 2025-03-10') });

    const rows = Array.from({ length: 24 }, (_, hour) => `${hour}:00,${hour},${100 + hour}`);
    const prices = ['import', 'prices', write('p.csv', `time,A (EUR/MWh),B (EUR/MWh)\n${rows.join('\n')}`)];
    expect(await busbar(...prices)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('--column') });
    const after = JSON.parse(
      (await busbar(...prices, '--column', 'B', '--into', write('town.json', town.stdout))).stdout,
    );
    expect(after.scenarios.map(({ price }) => price[7])).toEqual(
      [107, 107, 107].map((price) => price + before.feesPerMwh),
    );
    expect(after.trips).toEqual(before.trips);
  });

  it('takes the depot, the money and a real feeder as flags', async () => {
    const feeder = [
      ...['--feeder', write('nodes.csv', 'node,kw,kvar\nA,0,0\nB,100,0\n')],
      ...['--feeder', write('lines.csv', 'from,to,r,x\nA,B,1,0\n'), '--base-kv', '11'],
    ];
    const flags = ['--depot', 'Skolgården', '--country', 'Sweden', '--rate', '10', '--bus', '18m', ...feeder];
    const { stdout, stderr } = await busbar('import', 'gtfs', zip, ...flags);
    const { currency, bus, stops, sites, grid } = JSON.parse(stdout);
    expect([currency, bus.price, stops.at(-1).name]).toEqual(['SEK', 6_900_000, 'Depot at Skolgården']);
    expect([grid.baseKv, grid.madeUp]).toEqual([11, undefined]);
    expect(stderr).toMatch(/--site-node SITE=NODE for each, or the voltages rest on a guess/);
    expect(sites[1]).toMatchObject({ node: 'B', opening: { price: 1_000_000 } });
    expect(stderr).toMatch(/Nodes: every voltage rests on a guess/);
    expect(stderr).not.toMatch(/stands in|no effect/);
  });

  it('prints a small case’s exact model, and refuses a large one', async () => {
    const small = await busbar('export', 'lp', 'test/fixtures/cases/small-4.json');
    expect(small).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Minimize$[^]*^End$/im), stderr: '' });
    expect(await busbar('export', 'lp', 'public/examples/skovde.json')).toMatchObject({ code: 2, stdout: '' });
  });

  it.each([
    [['import', 'gtfs', zip, '--date', '2025-02-30'], /not a date/],
    [['import', 'gtfs', join(folder, 'absent.zip')], /no such file/],
    [['export', 'duties', zip], /plan/],
  ])('exits with 2 for bad input, case %#', async (words, message) => {
    expect(await busbar(...words)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});
