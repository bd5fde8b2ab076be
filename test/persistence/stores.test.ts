import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, expect, test } from 'vitest';
import { NEUTRAL_LEVELS } from '../../src/model/levels';
import { restoreBackup, writeBackup } from '../../src/persistence/backup';
import { CutStore } from '../../src/persistence/cut-store';
import { openDatabase } from '../../src/persistence/database';
import { DamagedRecord } from '../../src/persistence/records';
import { openStores } from '../../src/persistence/stores';
import { workedPlan } from '../support/worked-plan';

const emptyBrowser = () => void (globalThis.indexedDB = new IDBFactory());
beforeEach(emptyBrowser);

const recordOf = (name) => {
  const { busCase } = workedPlan();
  return { origin: busCase, base: structuredClone({ ...busCase, name }), levels: NEUTRAL_LEVELS };
};
const solved = () => ({ ...workedPlan(), finished: true });
const namesIn = async ({ cases }) => (await cases.list()).map(({ name }) => name).sort();

test("a tab does not overwrite another tab's change", async () => {
  const [one, other] = [await openStores(), await openStores()];
  await one.cases.save('id', recordOf('First'));
  await other.cases.load('id', { toEdit: true });
  expect(await other.cases.save('id', recordOf('Second'))).toBe('saved');
  expect(await one.cases.save('id', recordOf('Third'))).toBe('conflict');
  expect(await namesIn(one)).toEqual(['Second']);
});

test('a case with a fault across fields is kept, to be mended later', async () => {
  const { cases } = await openStores();
  const record = recordOf('Half done');
  record.base.trips[0].end = 0;
  await cases.save('id', record);
  expect((await cases.load('id')).base).toEqual(record.base);
});

test('unedited examples do not pile up, and never push out saved work', async () => {
  const stores = await openStores();
  await stores.cases.save('mine', recordOf('Mine'));
  for (let count = 0; count < 9; count++) await stores.cases.save(`example ${count}`, recordOf('Example'), false);
  expect(await namesIn(stores)).toEqual([...Array(4).fill('Example'), 'Mine']);
});

test('a stored plan that breaks a rule is not given out', async () => {
  const { cases } = await openStores();
  const record = solved();
  await cases.savePlan('id', 'start', record);
  record.plan.buses.pop();
  await cases.savePlan('id', 'latest', record);
  expect(await cases.loadPlan('id', 'start')).toMatchObject(solved());
  await expect(cases.loadPlan('id', 'latest')).rejects.toThrow(DamagedRecord);
});

test('a deleted case comes back with its plan', async () => {
  const { cases } = await openStores();
  await cases.save('id', recordOf('Mine'));
  await cases.savePlan('id', 'latest', solved());
  const putBack = await cases.remove('id');
  expect([await cases.load('id'), await cases.loadPlan('id', 'latest')]).toEqual([undefined, undefined]);
  await putBack();
  expect(await cases.load('id')).toMatchObject(recordOf('Mine'));
  expect(await cases.loadPlan('id', 'latest')).toMatchObject(solved());
});

test('a backup restores in another browser, once, and names what is damaged', async () => {
  const old = await openStores();
  await old.cases.save('whole', recordOf('Whole'));
  await old.cases.savePlan('whole', 'latest', solved());
  await old.cases.save('damaged', { ...recordOf('Damaged'), origin: 'lost' });
  await old.runs.save({ id: 'run', name: 'Run', savedAt: 1 }, solved());
  const backup = JSON.parse(await writeBackup(old));
  expect(backup.cases.map(({ record }) => record.base.name).sort()).toEqual(['Damaged', 'Whole']);

  emptyBrowser();
  const fresh = await openStores();
  expect(await restoreBackup(fresh, backup)).toEqual({ added: 2, present: 0, damaged: 1 });
  expect(await restoreBackup(fresh, backup)).toEqual({ added: 0, present: 2, damaged: 1 });
  const [{ id }] = await fresh.cases.list();
  expect(await fresh.cases.loadPlan(id, 'latest')).toMatchObject(solved());
  await expect(restoreBackup(fresh, { ...backup, version: 2 })).rejects.toThrow(/newer Busbar/);
});

test('cuts stay under their cap: the oldest set goes, and a large set keeps its latest', async () => {
  const cutsOf = (count) =>
    Array.from({ length: count }, (_, constant) => ({ scenario: 0, constant, slopes: new Float64Array(117) }));
  // Each cut counts as 1,000 bytes.
  const cuts = new CutStore(await openDatabase(), 10_000);
  for (const key of ['old', 'middle']) await cuts.save({ key, cuts: cutsOf(4) });
  await cuts.save({ key: 'new', cuts: cutsOf(8) });
  expect(await cuts.load('old')).toBeUndefined();
  expect((await cuts.load('middle')).cuts).toHaveLength(4);
  expect((await cuts.load('new')).cuts.map(({ constant }) => constant)).toEqual([3, 4, 5, 6, 7]);

  await cuts.save({ key: 'damaged', cuts: [{ ...cutsOf(1)[0], constant: NaN }] });
  expect(await cuts.load('damaged')).toBeUndefined();
});
