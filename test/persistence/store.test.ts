import { expect, test } from 'vitest';
import { CUTS, loadCuts, RESULTS, saveCuts, store } from '../../src/persistence/caches';
import { backUp, restore } from '../../src/ui/library/backups';
import { begun, LESSON, takeStep } from '../support/lesson';
import { Browser, edited, settled, withBus } from '../support/page';

const batteriesIn = async (page) =>
  (await Promise.all(page.store.list('case').map(({ id }) => page.cases.read(id))))
    .map(({ busCase }) => busCase.bus.batteryKwh)
    .sort();

test("a tab overwrites no other tab's change, by an edit or by Undo", async () => {
  const browser = new Browser();
  const one = await browser.visit();
  for (const batteryKwh of [300, 310]) await edited(one, withBus({ batteryKwh }));
  const { id } = one.workbench.draft;
  const other = await browser.visit();
  await edited(other, withBus({ batteryKwh: 320 }));
  await one.cases.openExample();
  await one.cases.openSaved(id);
  for (let count = 0; count < 3; count++) one.workbench.undo();
  expect(await batteriesIn(await settled(one))).toEqual([300, 320]);

  await one.cases.openSaved(id);
  await edited(one, withBus({ batteryKwh: 330 }));
  await edited(other, withBus({ batteryKwh: 340 }));
  expect(await batteriesIn(await browser.visit())).toEqual([300, 330, 340]);
});

test('unedited examples do not pile up, and never push out saved work, though it has a fault', async () => {
  const browser = new Browser();
  const page = await browser.visit();
  await edited(page, (busCase) => ({ ...withBus({ batteryKwh: 300 })(busCase), depots: [] }));
  for (let count = 0; count < 12; count++) await page.cases.openExample();
  const later = await browser.reload(await settled(page));
  expect([await batteriesIn(later), later.store.entries.length]).toEqual([[300], 8]);
});

test('a connection that the browser has closed is opened again', async () => {
  const browser = new Browser();
  const page = await browser.visit();
  const close = () => page.store.connection.use(async (database) => database.close());
  await close();
  await edited(page, withBus({ batteryKwh: 300 }));
  await close();
  expect(JSON.parse(await backUp(page)).items[0].body.base.bus.batteryKwh).toBe(300);
  expect([page.store.problem, await batteriesIn(await browser.visit())]).toEqual(['', [300]]);
});

test('notes stay with their case through a rename and Undo, and a namesake has none', async () => {
  const browser = new Browser();
  const page = await browser.visit();
  await edited(page, (busCase) => ({ ...busCase, name: 'Mine' }));
  const notes = { [page.students.enrol()]: 'Why?' };
  page.workbench.amend({ notes, unlisted: undefined });
  page.workbench.undo();
  const later = await browser.reload(page);
  expect(later.workbench.draft).toMatchObject({ notes, busCase: { name: 'A village' }, unlisted: undefined });
  await later.cases.openExample();
  expect(later.workbench.draft.notes).toBeUndefined();
});

test('a backup holds everything, and restores once, with its dates, like cases apart and a damaged one as it is', async () => {
  const old = await new Browser().visit();
  for (let count = 0; count < 2; count++) {
    await old.cases.openExample();
    await edited(old, withBus({ batteryKwh: 300 }));
  }
  const { plan } = old.workbench.shown;
  old.workbench.amend({ notes: { [old.students.enrol()]: 'Why?' } });
  old.students.name = 'Group 4';
  old.store.put({ kind: 'run', name: 'A run' }, old.workbench.shown);
  old.store.put({ kind: 'drawing', name: 'Drawn', data: { stops: [1] } });
  old.store.put({ kind: 'case', name: 'Damaged' }, { base: 'lost' }, 1);
  const lessons = await begun(old);
  lessons.keep(lessons.run.entry);
  await takeStep(old, 7);
  const backup = JSON.parse(await backUp(old));

  const browser = new Browser();
  const fresh = await browser.visit();
  expect(await restore(fresh, backup)).toEqual({ added: 7, present: 0 });
  expect(await restore(fresh, backup)).toEqual({ added: 0, present: 7 });
  const itemsOf = (text) => JSON.parse(text).items.map(({ entry, body }) => [{ ...entry, revision: '' }, body]);
  expect(itemsOf(await backUp(fresh))).toEqual(itemsOf(JSON.stringify(backup)));
  await fresh.cases.openSaved(fresh.store.list('case')[0].id);
  expect((await settled(fresh)).workbench.shown.plan).toMatchObject({ buses: plan.buses, sites: plan.sites });
  expect([fresh.students.name, (await begun(fresh, LESSON)).run.record.guess]).toEqual(['Group 4', 7]);

  // What has changed since the backup is there twice.
  await fresh.cases.openSaved(fresh.store.list('case')[0].id);
  await edited(fresh, withBus({ batteryKwh: 310 }));
  await restore(fresh, backup);
  await fresh.store.remove(fresh.store.list('case').find(({ name }) => name === 'Damaged').id);
  expect(await batteriesIn(fresh)).toEqual([300, 300, 310]);
  await expect(restore(fresh, { ...backup, version: 3 })).rejects.toThrow(/newer Busbar/);
});

test("cuts and results stay under their caps: the oldest goes, but never a saved case's plan", async () => {
  const page = await new Browser().visit();
  await page.store.connection.use(async (database) => database.clear('cutEntries'));
  const database = await page.store.connection.use(async (open) => open);
  const cutsOf = (count) =>
    Array.from({ length: count }, (_, constant) => ({ scenario: 0, constant, slopes: new Float64Array(117) }));
  // Each cut counts as 1,000 bytes.
  const save = (key, cuts) => saveCuts(database, { key, cuts }, { ...CUTS, mostBytes: 10_000 });
  for (const key of ['old', 'middle']) await save(key, cutsOf(4));
  await save('new', cutsOf(8));
  expect(await loadCuts(database, 'old')).toBeUndefined();
  expect((await loadCuts(database, 'middle')).cuts).toHaveLength(4);
  expect((await loadCuts(database, 'new')).cuts.map(({ constant }) => constant)).toEqual([3, 4, 5, 6, 7]);
  await save('damaged', [{ ...cutsOf(1)[0], constant: NaN }]);
  expect(await loadCuts(database, 'damaged')).toBeUndefined();

  for (const key of ['old', 'new']) await store(database, RESULTS, [{ key, bytes: RESULTS.mostBytes }, {}]);
  expect((await database.getAllKeys('results')).sort()).toEqual([page.solving.id, 'new'].sort());
});

test("a change to the last student's case leaves theirs as it was", async () => {
  const page = await new Browser().visit();
  await edited(page, withBus({ batteryKwh: 300 }));
  const { id } = page.workbench.draft;
  await page.handTo();
  await page.cases.openSaved(id);
  await edited(page, withBus({ batteryKwh: 310 }));
  expect(await batteriesIn(page)).toEqual([300, 310]);
});
