import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { freshCommand } from '../../scripts/bundle.js';
import { ROOT } from '../../scripts/sources.js';
import { scratchFolder, start } from '../support/command';
import { TOWN, zipOf } from '../support/gtfs';
import { OPTIMISE_LATE } from '../support/node-flags.js';
import { workedCase, workedPlan } from '../support/worked-example';

const scratch = scratchFolder().folder;
const CASE = JSON.stringify(workedCase());
const PRICES = `time,EUR/MWh\n${Array.from({ length: 24 }, (_, hour) => `${hour}:00,${100 + hour}`).join('\n')}`;
const QUICKLY = '--effort quick --workers 1';
const DUTIES = 'busbar export duties town.json plan.json';

/** A new folder with a user's files, and a shell that stands in it. */
function desk() {
  const folder = fs.mkdtempSync(join(scratch, 'desk-'));
  const at = (name) => join(folder, name);
  fs.mkdirSync(at('feed'));
  const files = {
    'town.json': CASE,
    'other.json': CASE,
    'plan.json': JSON.stringify(workedPlan()),
    'p.csv': PRICES,
    'notes.txt': 'Mine',
    'feed.zip': zipOf(TOWN),
    ...Object.fromEntries(Object.entries(TOWN).map(([name, text]) => [`feed/${name}`, text])),
  };
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(at(name), content);
  const read = (name) => fs.readFileSync(at(name), 'latin1');
  return {
    at,
    read,
    everything: () =>
      Object.fromEntries(
        fs
          .readdirSync(folder, { recursive: true })
          .map((name) => [name, fs.lstatSync(at(name)).isFile() && read(name)]),
      ),
    prepare: (line) => execFileSync('sh', ['-c', line], { cwd: folder }),
    async run(line) {
      const script = `busbar() { "${process.execPath}" ${OPTIMISE_LATE.join(' ')} "${await freshCommand()}" "$@"; }; ${line}`;
      return start('sh', ['-c', script], { cwd: folder }).finished;
    },
  };
}

describe.skipIf(process.platform === 'win32')('the command', () => {
  const INPUT = /an input of this command\. Give --(out|plans) another/;
  const A_CASE = /holds a case.* or delete this file first/;
  const SWEEP = 'sweep town.json --vary battery=200,300';

  it.each([
    ['solve town.json --out town.json', INPUT],
    ['solve town.json --out feed/../town.json', INPUT],
    ['solve town.json --out link', INPUT, 'ln -s town.json link'],
    ['solve town.json --out link', INPUT, 'ln town.json link'],
    ['solve - --out town.json < town.json', INPUT],
    ['solve town.json >> town.json', INPUT],
    ['bad-day town.json plan.json --out plan.json', INPUT],
    ['export duties town.json plan.json --out plan.json', INPUT],
    ['export lp town.json --out town.json', INPUT],
    ['report town.json plan.json --notes notes.txt --out notes.txt', INPUT],
    ['import prices p.csv --into town.json --out p.csv', INPUT],
    ['import gtfs feed.zip --out feed.zip', INPUT],
    ['import gtfs feed --out feed/stops.txt', INPUT],
    [`${SWEEP} --plans new/plans --out town.json`, INPUT],
    ['import prices p.csv --out town.json', /holds a case.* add --into town\.json/],
    ['import prices p.csv --into town.json --out other.json', A_CASE],
    ['solve town.json --out other.json', A_CASE],
    ['solve town.json --out cut.json', A_CASE, 'head -c 60 town.json > cut.json'],
    ['solve town.json --out wide.json', A_CASE, 'iconv -f utf-8 -t utf-16 town.json > wide.json'],
    [`${SWEEP} --plans .`, /Give --plans another folder/, 'cp town.json battery=300.case.json'],
    [`${SWEEP} --plans new --out new/battery=300.plan.json`, /Two results/],
    [`${SWEEP} --plans new --out new`, /is a folder/],
    ['solve town.json --out new/', /is a folder/],
    ['solve town.json --out link', /no such file/, 'ln -s nowhere/plan.json link'],
    ['solve town.json --out link', /circle/, 'ln -s link link'],
  ])('refuses %s before any solve, and changes nothing', async (words, why, setUp = ':') => {
    const { prepare, everything, run } = desk();
    prepare(setUp);
    const before = everything();
    const { code, stdout, stderr } = await run(`busbar ${words}`);
    expect([code, stdout, stderr]).toEqual([2, '', expect.stringMatching(/^Cannot write .*\n$/)]);
    expect(stderr).toMatch(why);
    expect(everything()).toEqual(before);
  });

  it('changes the case of --into through a link, and keeps its mode', async () => {
    const { prepare, run, at, read } = desk();
    prepare('ln -s town.json link; chmod 660 town.json');
    expect((await run('busbar import prices p.csv --into town.json --out link')).code).toBe(0);
    const { trips, scenarios } = JSON.parse(read('town.json'));
    expect([trips.length, scenarios[0].price[7]]).toEqual([workedCase().trips.length, 107]);
    expect([fs.readlinkSync(at('link')), fs.statSync(at('town.json')).mode & 0o777]).toEqual(['town.json', 0o660]);
  });

  it('repeats an import until the case has been changed', async () => {
    const { run, read } = desk();
    const line = 'busbar import gtfs feed --date 2025-03-10 --out feed/new.json';
    expect((await run(`${line} && ${line}`)).code).toBe(0);
    expect((await run('busbar import prices p.csv --into feed/new.json --out feed/new.json')).code).toBe(0);
    const priced = read('feed/new.json');
    expect([(await run(line)).code, read('feed/new.json')]).toEqual([2, priced]);
  });

  it('repeats a sweep and a report over their own results', async () => {
    const { run, everything } = desk();
    const sweep = `busbar sweep town.json --vary battery=200,300 ${QUICKLY} --plans new --out new/table.csv`;
    const report = 'busbar report town.json plan.json --notes other.json --out new/report.html';
    expect((await run([sweep, sweep, report, report].join(' && '))).code).toBe(0);
    expect(Object.keys(everything()).filter((name) => name.startsWith('new/'))).toHaveLength(6);
  });

  it('writes into pipes, devices and descriptors, and through a link to a new file', async () => {
    const { run, read, at } = desk();
    const { stdout: table } = await run(DUTIES);
    expect(table).toContain('back');
    const lines = [
      'mkfifo pipe; ln -s made.csv link; echo first > log; cat pipe > piped.csv &',
      ...['pipe', '/dev/stdout', '/dev/stdout >> log', '/dev/fd/3 3>> log', 'link'].map(
        (to) => `${DUTIES} --out ${to};`,
      ),
    ];
    expect(await run(`set -e; ${lines.join(' ')} wait`)).toEqual({ code: 0, stdout: table, stderr: '' });
    expect(['piped.csv', 'made.csv', 'log'].map(read)).toEqual([table, table, `first\n${table}${table}`]);
    expect(fs.statSync(at('pipe')).isFIFO()).toBe(true);
  });

  it.each([
    'import prices p.csv --into town.json --out town.json',
    'export flows town.json plan.json --out notes.txt',
    'export flows town.json plan.json --out new.csv',
    `sweep town.json --vary battery=200,300 ${QUICKLY} --plans feed`,
  ])('leaves every file as it was when the write of %s fails half-way', async (words) => {
    const { run, everything } = desk();
    const before = everything();
    const { code, stderr } = await run(`ulimit -f 1; busbar ${words}`);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/Cannot write .* larger than a file may be/)]);
    expect(everything()).toEqual(before);
  });

  it('does not take half a result on standard output for a whole one', async () => {
    const run = await desk().run('ulimit -f 1; busbar import prices p.csv --into town.json > new.json');
    expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(/^Cannot write standard output/) });
  });

  describe.skipIf(!fs.existsSync('/dev/full'))('on a full disk', () => {
    it.each(['check town.json plan.json', 'export duties town.json plan.json', '--help'])(
      'exits with 2 from %s',
      async (words) => {
        const stderr = 'Cannot write standard output. The disk is full. Free some space.\n';
        expect(await desk().run(`busbar ${words} > /dev/full`)).toEqual({ code: 2, stdout: '', stderr });
      },
    );

    it('still writes the plan if only its messages are lost', async () => {
      const { code, stdout } = await desk().run(`busbar solve town.json ${QUICKLY} 2> /dev/full`);
      expect([code, JSON.parse(stdout).buses.length]).toEqual([0, 1]);
    });
  });

  it('keeps its exit code when the reader has gone', async () => {
    const { at } = desk();
    const { child, finished } = start(process.execPath, [
      await freshCommand(),
      'check',
      at('town.json'),
      at('plan.json'),
    ]);
    child.stdout.destroy();
    expect(await finished).toMatchObject({ code: 0, stderr: expect.stringMatching(/^The plan is valid.*\n$/) });
  });

  it('leaves the old file and no draft on Ctrl-C in the middle of a write', async () => {
    const { at, everything } = desk();
    const before = everything();
    const script = `
      import { claimOutput } from './src/cli/output.ts';
      function* endless() { yield 'new'; console.error('writing'); for (;;) yield ''; }
      await claimOutput(process.argv[1]).write(endless());`;
    const args = ['--import', 'tsx', '--input-type', 'module', '--eval', script, at('notes.txt')];
    const { child, hears, finished } = start(process.execPath, args, { cwd: ROOT });
    await hears(/writing/);
    child.kill('SIGINT');
    await finished;
    expect([child.signalCode, everything()]).toEqual(['SIGINT', before]);
  });
});
