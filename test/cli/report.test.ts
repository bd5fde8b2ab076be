import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readLink } from '../../src/formats/files/link/read-link';
import { hostilePlan, MARKUP } from '../support/awkward-plans';
import { busbar, scratchFolder } from '../support/command';
import { workedPlan } from '../support/worked-plan';

const { folder, save } = scratchFolder();
const filesOf = (name, { busCase, plan }) => [save(`${name}.json`, busCase), save(`${name}-plan.json`, plan)];

test('the report holds the findings, the inputs and the notes, and links back to the same case', async () => {
  const [out, notes] = [join(folder, 'report.html'), join(folder, 'notes.txt')];
  writeFileSync(notes, 'Night power pays for itself.');
  const options = ['--out', out, '--notes', notes, '--page', 'https://school.example/busbar/#old'];
  expect(await busbar('report', ...filesOf('worked', workedPlan()), ...options)).toMatchObject({ code: 0, stdout: '' });

  const report = readFileSync(out, 'utf8').replaceAll('\u00a0', ' ');
  for (const text of ['€238 a day all told', 'Node 2 is lowest, 0.964 pu at 08:00', '1 kWh/km', 'Night power pays'])
    expect(report).toContain(text);
  const [link, ...otherAddresses] = [...report.matchAll(/(?:href|src)="([^"]*)"/g)].map(([, address]) => address);
  expect(otherAddresses).toEqual([]);
  const { pathname, hash } = new URL(link.replaceAll('&amp;', '&'));
  expect(pathname).toBe('/busbar/');
  expect((await readLink(hash, async () => undefined)).case.base).toEqual(workedPlan().busCase);
});

test('names that hold markup stay text', async () => {
  const { code, stdout } = await busbar('report', ...filesOf('hostile', hostilePlan()), '--author', MARKUP);
  expect(code).toBe(0);
  expect(stdout).toContain('&lt;img src=x');
  expect(stdout).not.toMatch(/<img|<i>|<b>2/);
  expect(stdout.match(/<\/(title|style)>/g)).toEqual(['</title>', '</style>']);
});

test('an invalid plan gets no report, and a wrong option gets its cure', async () => {
  const broken = workedPlan();
  broken.plan.buses.pop();
  expect(await busbar('report', ...filesOf('broken', broken))).toMatchObject({ code: 1, stdout: '' });
  const files = filesOf('worked', workedPlan());
  expect(await busbar('report', ...files, '--scenario', 'Night')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Day'),
  });
  expect(await busbar('report', ...files, '--page', 'school.example')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('https://'),
  });
});
