import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { freshCommand } from '../../scripts/bundle.js';
import { ROOT } from '../../scripts/sources.js';
import { auditPlan } from '../../src/audit/audit';
import { parsePlan } from '../../src/model/validate-case';
import { exampleCase } from '../support/cases';
import { busbar, scratchFolder, start } from '../support/command';
import { workedCase, workedPlan } from '../support/worked-example';

const { folder, save } = scratchFolder();
const casePath = save('case.json', workedCase());
const planPath = save('plan.json', workedPlan());
const faultsOf = (busCase, json) => auditPlan(busCase, parsePlan(JSON.parse(json))).faults;
const QUICKLY = ['--effort', 'quick', '--workers', '1'];

describe('solve', () => {
  it('prints a valid plan and nothing else', async () => {
    const printed = await busbar('solve', casePath, ...QUICKLY);
    expect(printed).toMatchObject({ code: 0, stderr: expect.stringContaining('Done: 1 bus') });
    expect(faultsOf(workedCase(), printed.stdout)).toEqual([]);
  });

  it('says in each summary that a plan fails under AC', async () => {
    // Other demand alone gives 0.9700 pu by linear power flow, and 0.9690 by AC.
    const busCase = workedCase();
    const far = { id: 'far', kw: 300, kvar: 0 };
    const line = { from: busCase.grid.root, to: 'far', rOhm: busCase.grid.baseKv ** 2 / 10, xOhm: 0 };
    const lines = [...busCase.grid.lines.map((each) => ({ ...each, rOhm: 0.01, xOhm: 0 })), line];
    busCase.grid = { ...busCase.grid, model: 'linear', vMin: 0.9695, nodes: [...busCase.grid.nodes, far], lines };
    for (const { load } of busCase.scenarios) load.fill(1);
    const path = save('lossy.json', busCase);
    const solved = await busbar('solve', path, ...QUICKLY);
    const checked = await busbar('check', path, save('lossy.plan.json', JSON.parse(solved.stdout)));
    for (const run of [solved, checked])
      expect(run).toMatchObject({
        code: 0,
        stderr: expect.stringMatching(/fails under AC[^]*0\.969\d*\spu, at node far/),
      });
    expect(JSON.parse(checked.stdout).valid).toBe(true);
  });

  it('exits with 1 and the cause for an impossible case', async () => {
    const busCase = workedCase();
    busCase.trips[1].kwh = 500;
    const run = await busbar('solve', save('impossible.json', busCase), ...QUICKLY);
    expect(run).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(/has no plan[^]*back/) });
  });

  it('does not say that no plan exists when the deadline comes first', async () => {
    expect(await busbar('solve', casePath, '--seconds', '0.001')).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('may still exist'),
    });
  });

  it.skipIf(process.platform === 'win32')('keeps the best plan on Ctrl-C', async () => {
    const out = join(folder, 'out.json');
    const args = ['solve', join(ROOT, 'public/examples/skovde.json'), '--effort', 'thorough', '--workers', '1'];
    const { child, hears, finished } = start(process.execPath, [await freshCommand(), ...args, '--out', out]);
    await hears(/a day/);
    child.kill('SIGINT');
    const run = await finished;
    expect(run).toMatchObject({ code: 0, stdout: '', stderr: expect.stringContaining('Stopped early') });
    expect(faultsOf(exampleCase('skovde'), readFileSync(out, 'utf8'))).toEqual([]);
  });

  it('lists all faults of a bad case, with no stack trace', async () => {
    const run = await busbar('solve', save('bad.json', { ...workedCase(), stepMinutes: 7, depots: ['x'] }));
    expect(run).toMatchObject({ code: 2, stdout: '' });
    expect(run.stderr).toMatch(/^.*bad.json has 2 faults:\n {2}stepMinutes: .*\n {2}depots\[0\]: .*\n$/);
  });
});

describe('check', () => {
  it('exits with 1 for an invalid plan, and says why', async () => {
    const run = await busbar('check', casePath, save('cheap.json', { ...workedPlan(), chargers: [] }));
    expect(run).toMatchObject({ code: 1, stderr: expect.stringContaining('which is not built') });
    expect(JSON.parse(run.stdout).valid).toBe(false);
  });

  it('runs through npm, with paths from where the user stands', async () => {
    const run = await start(`npm --prefix "${ROOT}" run -s busbar -- check case.json plan.json`, [], {
      cwd: folder,
      shell: true,
    }).finished;
    expect(run.code).toBe(0);
    expect(JSON.parse(run.stdout)).toMatchObject({ valid: true, cost: { total: expect.closeTo(155.08) } });
  });
});

it('takes an example by name, and prints the same case to edit', async () => {
  expect(JSON.parse((await busbar('example', 'village')).stdout)).toEqual(exampleCase('village'));
  const run = await busbar('export', 'lp', 'example:village');
  expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining('exact model of: A village') });
});

const hugePath = save('huge.json', {});
truncateSync(hugePath, 51 * 1024 * 1024);

it.each([
  ['Usage:', []],
  ['Did you mean solve', ['slove']],
  ['missing required argument', ['check', casePath]],
  ['whole number that is at least 1', ['solve', casePath, '--workers', '0']],
  ['quick, normal, thorough', ['solve', casePath, '--effort', 'hard']],
  ['Cannot write', ['solve', casePath, '--out', join(folder, 'nowhere', 'plan.json')]],
  ['no such file', ['check', join(folder, 'missing.json'), planPath]],
  ['write example:village', ['check', 'village', planPath]],
  ['is a folder', ['check', folder, planPath]],
  ['limit is 50 MB', ['check', hugePath, planPath]],
  ['This is a plan', ['check', planPath, casePath]],
])('exits with 2 and says "%s"', async (words, args) => {
  expect(await busbar(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(words) });
});

it('documents every subcommand and flag that its help lists', async () => {
  const page = readFileSync(join(ROOT, 'docs/command-options.md'), 'utf8');
  const help = await busbar('--help');
  const subcommands = help.stdout.split('Commands:')[1].match(/(?<=^ {2})(?!help)\w+/gm);
  expect(subcommands).toContain('solve');
  for (const name of subcommands) {
    expect(page).toContain(`## ${name}`);
    for (const flag of (await busbar(name, '--help')).stdout.match(/(?<=^ {2})--[\w-]+/gm) ?? [])
      expect(page).toContain(flag);
  }
});
