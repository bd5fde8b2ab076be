// The releases wrote these files, in a browser. `made.json` says what was typed there.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { openDB } from 'idb';
import { describe, expect, test, vi } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { readLink } from '../../src/formats/files/link/read-link';
import { applyLevels } from '../../src/model/levels';
import { caseKey } from '../../src/model/same-case';
import { parseCase, parsePlan } from '../../src/model/validate-case';
import { Drawing } from '../../src/ui/draw/drawing';
import { Lessons } from '../../src/ui/lessons/lessons';
import { backUp, restore } from '../../src/ui/library/backups';
import { audited } from '../../src/ui/state/results.svelte';
import { exampleCase } from '../support/cases';
import { Browser, realSolve, tinyCase } from '../support/page';

const read = (path) => JSON.parse(readFileSync(new URL(`../fixtures/${path}.json`, import.meta.url), 'utf8'));
const sorted = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
const hashOf = (busCase) => createHash('sha256').update(JSON.stringify(busCase, sorted)).digest('hex');

/** Stored plans are shown as they are, so only their bounds would be solved for, and no test here reads those. */
const options = {
  loadExample: async (id) => exampleCase(id),
  solve: () => realSolve(tinyCase()).then((result) => ({ ...result, status: 'stopped', plan: null })),
};

async function browserWith({ database: { version, stores }, localStorage }) {
  const browser = new Browser({ ...options, localStorage });
  vi.stubGlobal('indexedDB', browser.indexedDB);
  const upgrade = (database) => Object.keys(stores).forEach((name) => database.createObjectStore(name));
  const old = await openDB('busbar', version, { upgrade });
  for (const [name, rows] of Object.entries(stores)) for (const [key, value] of rows) await old.put(name, value, key);
  old.close();
  return browser;
}

async function expectCasesAndRuns(page, made) {
  for (const { id, name, case: hash, cost } of made.cases) {
    const { busCase, startId } = await page.cases.read(id);
    expect([page.store.find(id).name, hashOf(busCase)]).toEqual([name, hash]);
    expect(await page.results.load(startId), name).toBeDefined();
    if (cost) expect((await page.results.load(caseKey(busCase))).plan.cost.total, name).toBeLessThan(cost + 1e-6);
  }
  for (const { name, case: hash, cost } of made.runs) {
    const run = await audited(
      (await page.store.read(page.store.list('run').find((each) => each.name === name).id)).body,
    );
    expect([hashOf(run.busCase), run.plan.cost.total]).toEqual([hash, expect.closeTo(cost, 6)]);
  }
}

async function expectTheRest(page, made) {
  expect(page.students.name).toBe(made.author);
  for (const { id, name, formerName } of made.cases) {
    const { notes, base } = await page.cases.read(id);
    expect(notes?.[page.students.id], name).toBe(made.notes[name]);
    if (!made.notes[formerName]) continue;
    page.workbench.open({ ...base, name: formerName });
    await vi.waitUntil(() => page.workbench.draft.notes?.[page.students.id] === made.notes[formerName]);
  }
  if (made.drawing) expect(new Drawing(page).sketch.stops.map(({ name }) => name)).toEqual(made.drawing.stops);
  const lessons = new Lessons(page);
  for (const { id, isBuiltIn, step, answers } of made.lessons) {
    const { progress } = await lessons.prepare(
      isBuiltIn ? id : lessons.own.find(({ lesson }) => lesson.id === id).file,
    );
    expect(progress.step).toBe(step);
    const given = progress.records.slice(1, answers.length + 1).map(({ guess, note }) => [guess, note]);
    expect(given).toEqual(answers.map(({ guess, choice, written }) => [guess ?? choice, written]));
  }
}

describe.each(['d24b3d4', '47a214f'])('release %s', (release) => {
  const [profile, made] = [read(`releases/${release}/profile`), read(`releases/${release}/made`)];

  test('its profile opens whole, with its dates, and goes whole into a backup', async () => {
    const browser = await browserWith(profile);
    const page = await browser.reload(await browser.visit());
    expect(page.workbench.draft.id).toBe(made.openCase);
    for (const [id, { savedAt, kept }] of profile.database.stores.caseEntries)
      if (kept) expect(page.store.find(id).savedAt).toBe(savedAt);
    expect(Object.keys(browser.localStorage).filter((key) => !/^busbar\.(case|theme|told)/.test(key))).toEqual([]);
    expect((await restore(page, read(`releases/${release}/backup`))).added).toBe(0);
    const backup = JSON.parse(await backUp(page));
    await expectCasesAndRuns(page, made);
    await expectTheRest(page, made);

    const fresh = await new Browser(options).visit();
    await restore(fresh, backup);
    await expectCasesAndRuns(fresh, made);
    await expectTheRest(fresh, made);
  });

  test('its backup restores whole', async () => {
    const page = await new Browser(options).visit();
    const added = made.cases.length + made.runs.length;
    expect(await restore(page, read(`releases/${release}/backup`))).toEqual({ added, present: 0 });
    await expectCasesAndRuns(page, made);
  });

  test.each(read(`releases/${release}/links`).filter(({ hash }) => /(example|case)=/.test(hash)))(
    '$what opens the same case',
    async ({ hash, case: expected, hidden = [] }) => {
      const link = await readLink(hash, options.loadExample);
      expect(hashOf(applyLevels(link.case.base, link.case.levels))).toBe(expected);
      expect(link.hiddenControls).toEqual(expect.arrayContaining(hidden));
      expect('outline' in (link.recipe ?? {})).toBe(hash.includes('&plan='));
    },
  );
});

describe('the first release', () => {
  const written = (name) => read(`release-1.0/${name}`);

  test('its case and plan files open, and the plan is valid at the same cost', () => {
    const [busCase, plan] = [parseCase(written('case')), parsePlan(written('plan'))];
    expect(busCase).toEqual(written('case'));
    expect(plan).toEqual({
      ...written('plan'),
      cost: { ...written('plan').cost, running: 0, drivers: 0, peak: 0, carbon: 0 },
    });
    expect(auditPlan(busCase, plan)).toMatchObject({ faults: [], cost: { total: expect.closeTo(plan.cost.total, 6) } });
  });

  test.each(written('links'))('its link to $about opens the same case', async ({ hash, case: saved }) => {
    const link = await readLink(hash, options.loadExample);
    expect(applyLevels(link.case.base, link.case.levels)).toEqual(saved);
    expect(link.tab).toBe(/view=(\w+)/.exec(hash)[1]);
  });

  test('its answers to lessons open, also where a lesson has gained a step', async () => {
    const page = await new Browser({ ...options, localStorage: written('lesson-progress') }).visit();
    for (const [key, text] of Object.entries(written('lesson-progress'))) {
      const [{ step, records }, { progress, entry }] = [
        JSON.parse(text),
        await new Lessons(page).prepare(key.split('.')[2]),
      ];
      expect(progress.step).toBe(step);
      expect(progress.records.slice(0, records.length)).toEqual(
        records.map((record) => ({ ...record, isRight: undefined })),
      );
      expect(progress.records).toHaveLength(entry.lesson.steps.length + 1);
    }
  });
});
