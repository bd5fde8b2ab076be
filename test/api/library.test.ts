import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { freshBundle } from '../../scripts/bundle.js';
import { ROOT } from '../../scripts/sources.js';
import { SMALL_OPTIMA } from '../support/cases';
import { busbar, scratchFolder, start } from '../support/command';
import { TOWN, zipOf } from '../support/gtfs';
import { workedCase, workedPlan } from '../support/worked-example';

// The built entry, as a script gets it.
const entry = pathToFileURL(join(await freshBundle(), 'api.js')).href;
const api = await import(/* @vite-ignore */ entry);
const { folder, save } = scratchFolder();
const QUICKLY = { effort: 'quick', workers: 1 };
afterAll(api.startWorkers(1));

const inScript = (code) => start(process.execPath, ['--input-type=module', '-e', code], { cwd: folder }).finished;
const installed = join(folder, 'node_modules/busbar');
mkdirSync(installed, { recursive: true });
writeFileSync(join(installed, 'package.json'), JSON.stringify({ type: 'module', exports: './api.js' }));
writeFileSync(join(installed, 'api.js'), `export * from '${entry}';`);

it("runs the tutorial's code, which prints what the tutorial says, leaves its host alone, and ends", async () => {
  const tutorial = readFileSync(join(ROOT, 'docs/first-script.md'), 'utf8');
  const code = [...tutorial.matchAll(/```js\n([^]*?)```/g)].map(([, block]) => block).join('\n');
  writeFileSync(join(folder, 'study.mjs'), code);
  const run = await inScript(`
    const host = () => JSON.stringify([Object.keys(globalThis), process.eventNames(), process.env, process.exitCode]);
    const before = host();
    await import('./study.mjs');
    if (host() !== before) throw new Error('The host has changed.');`);
  expect(run).toMatchObject({ code: 0, stderr: '' });
  const [first, second] = run.stdout.split('\n');
  expect(tutorial).toContain(`It prints \`${first}\``);
  expect(first).toContain(SMALL_OPTIMA[2].toFixed(0));
  expect(second).toMatch(/^impossible: /);
  expect(readFileSync(join(folder, 'pv-price.csv'), 'utf8')).toMatch(/^pv-price,status,.*\n(\d+,solved,.*\n){3}$/);
});

describe('solve', () => {
  it("gives the command's plan, byte for byte, which names what made it", async () => {
    const [busCase, heard] = [workedCase(), []];
    const { plan } = await api.solve(busCase, { ...QUICKLY, seed: 7, onProgress: (now) => heard.push(now) });
    expect(busCase).toEqual(workedCase());
    const caseKey = api.caseKey({ ...busCase, name: 'Renamed' });
    expect(plan.madeBy).toEqual({ release: api.version, caseKey, seed: 7, effort: 'quick', way: 'cold' });
    expect(heard.at(-1)).toMatchObject({ doneShare: 1, plan: { cost: plan.cost, madeBy: { way: 'partial' } } });
    const run = await busbar('solve', save('case.json', busCase), '--effort', 'quick', '--seed', '7', '--workers', '1');
    expect(run.stdout).toBe(api.writePlan(plan));
    expect((await api.solve(busCase, { ...QUICKLY, startFrom: plan })).plan.madeBy.way).toBe('warm');
  });

  it('keeps the best plan on an abort, and passes on what its listener throws', async () => {
    const stop = new AbortController();
    const onProgress = ({ plan }) => plan && stop.abort();
    const { status, plan } = await api.solve(api.example('village'), { workers: 1, signal: stop.signal, onProgress });
    expect([status, api.check(api.example('village'), plan).valid]).toEqual(['stopped', true]);
    const failing = () => JSON.parse('{');
    await expect(api.solve(workedCase(), { ...QUICKLY, onProgress: failing })).rejects.toThrow(SyntaxError);
  });

  it('serves more calls than run at once, and warns of a field that it ignores', async () => {
    const results = await Promise.all([1, 2, 3, 4, 5, 6].map(() => api.solve({ ...workedCase(), colour: 1 }, QUICKLY)));
    for (const result of results)
      expect(result).toMatchObject({ plan: results[0].plan, warnings: [expect.stringContaining('"colour"')] });
  });
});

const broken = { ...workedPlan(), chargers: [] };

it.each([
  ['InputError', 'stepMinutes: ', () => api.solve({ ...workedCase(), stepMinutes: 7 })],
  ['InputError', 'not a Busbar case', () => api.solve('village')],
  ['InputError', 'Write "effort"', () => api.solve(workedCase(), { efort: 'quick' })],
  ['InputError', 'seed: Must be a whole number', () => api.solve(workedCase(), { seed: '1' })],
  ['InputError', 'not a Busbar plan', () => api.check(workedCase(), null)],
  ['InputError', 'one of "skovde-all-year"', () => api.example('constructor')],
  ['InputError', 'limit is 1000', () => api.sweepCases(workedCase(), { sun: [...Array(1001).keys()] })],
  ['InputError', 'files: Must be', () => api.importCase('gtfs', ['feed.zip'])],
  ['InvalidPlanError', 'not built', () => api.badDay(workedCase(), broken)],
  ['InvalidPlanError', 'not built', () => api.shadowPrices(workedCase(), broken)],
  [
    'AbortError',
    'abort',
    () => api.bendersRounds(workedCase(), workedPlan(), { workers: 1, signal: AbortSignal.abort() }),
  ],
])('throws an %s that says "%s"', async (name, words, call) => {
  await expect(async () => call()).rejects.toMatchObject({ name, message: expect.stringContaining(words) });
});

it('gives every example', () => {
  for (const { id } of api.examples)
    expect(api.example(id)).toEqual(api.readCase(readFileSync(join(ROOT, `public/examples/${id}.json`))));
});

it('writes a model of the duties that HiGHS solves to the optimum that the Benders rounds reach', async () => {
  const village = api.example('village');
  const { plan } = await api.solve(village, QUICKLY);
  const highs = await createRequire(import.meta.url)('highs')();
  expect(highs.solve([...(await api.lpModel(village, plan))].join('')).ObjectiveValue).toBeCloseTo(SMALL_OPTIMA[2], 2);
  const work = { workers: 1 };
  expect((await api.bendersRounds(village, plan, work)).at(-1).bestCost).toBeCloseTo(SMALL_OPTIMA[2], 0);
  const { hedged, foresightCost, evpi } = await api.stochasticValues(village, plan, work);
  expect([hedged.cost, foresightCost + evpi]).toEqual([0, 0].map(() => expect.closeTo(SMALL_OPTIMA[2], 0)));
  const prices = await api.shadowPrices(village, plan, work);
  expect(prices.map(({ site }) => site)).toEqual(['depot', 'centre', 'north']);
  expect(prices[0].periods[0].pricePerKwh).toBeCloseTo(0.154);
});

it('gives the costs of the worked plan as a table that can be read twice', () => {
  const costs = api.table('costs', workedCase(), workedPlan());
  expect([...costs.rows].at(-1)).toEqual(['total', expect.any(Number), 155.08, workedCase().currency]);
  const duties = api.table('flows', workedCase(), workedPlan());
  expect([...api.toCsv(duties)].join('').trim().split('\n')).toHaveLength(1 + [...duties.rows].length);
});

it('sweeps with the voltage and the cost on diesel alone, and each plan names its own case', async () => {
  const diesel = { id: 'diesel', fuel: true, price: 36_500, lifeYears: 10, costPerKm: 1, mostBuses: 0 };
  const busCase = { ...workedCase(), moreBusTypes: [diesel] };
  const { points, table } = await api.sweep(busCase, { vary: { 'pv-price': [100, 200] }, workers: 1 });
  const alone = await api.solve(api.dieselCase(busCase), { workers: 1 });
  expect(table.header.slice(-2)).toEqual(['lowest_voltage_pu', 'diesel_cost_per_day']);
  points.forEach(({ busCase, plan }, at) => {
    const lowestPu = api.check(busCase, plan).lowestVoltage.ac.pu;
    expect(table.rows[at].slice(-2)).toEqual([expect.closeTo(lowestPu, 4), expect.closeTo(alone.plan.cost.total)]);
    expect(plan.madeBy.caseKey).toBe(api.caseKey(busCase));
  });
});

it('names the files of each import, without their folders, and a report shows them as text', async () => {
  const town = await api.importCase('gtfs', [{ name: '/home/me/feed.zip', contents: zipOf(TOWN) }]);
  const contents = ['hour,price (EUR/MWh)', ...Array.from({ length: 24 }, (_, hour) => `${hour},${80 + hour}`)].join(
    '\n',
  );
  const files = [new File([contents], 'C:\\me\\<b>.csv')];
  const { busCase } = await api.importCase('prices', files, { into: town.busCase, fees: 'included' });
  expect(busCase.importedFrom).toEqual({ trips: ['feed.zip'], prices: ['<b>.csv'] });

  const named = { ...workedCase(), importedFrom: busCase.importedFrom };
  const madeBy = { release: '2.0.0', caseKey: 'another', seed: 9, effort: 'quick', way: 'cold' };
  const report = await api.report(named, { ...workedPlan(), madeBy }, { workers: 1 });
  for (const words of [
    api.caseKey(workedCase()),
    'seed 9 at quick effort',
    'solve of another case',
    'from &lt;b&gt;.csv',
  ])
    expect(report).toContain(words);
});

it('has one version in the package, the citation and the changelog', () => {
  const read = (name) => readFileSync(join(ROOT, name), 'utf8');
  expect(JSON.parse(read('package.json')).version).toBe(api.version);
  expect(read('CITATION.cff')).toContain(`\nversion: ${api.version}\n`);
  expect(read('CHANGELOG.md')).toContain(`## ${api.version}\n`);
});

it('documents every export', () => {
  const page = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
  for (const name of Object.keys(api)) expect(page).toMatch(new RegExp(`\`(await )?${name}\\b`));
});
