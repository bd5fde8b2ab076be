// Release 1.0 wrote these files, in a browser. Of its database, one unedited example and most cuts are left out.
import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { beforeEach, expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { readLink } from '../../src/formats/link/read-link';
import { applyLevels } from '../../src/model/levels';
import { parseCase, parsePlan } from '../../src/model/validate-case';
import { restoreBackup } from '../../src/persistence/backup';
import { openStores } from '../../src/persistence/stores';
import { exampleCase } from '../support/cases';

const written = (name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/release-1.0/${name}.json`, import.meta.url), 'utf8'), (_, value) =>
    value?.float64 ? Float64Array.from(value.float64) : value,
  );
const withNewCostItems = (plan) => ({ ...plan, cost: { ...plan.cost, running: 0, drivers: 0, peak: 0, carbon: 0 } });
const asOpened = (record) => ({ ...record, plan: withNewCostItems(record.plan) });

beforeEach(() => void (globalThis.indexedDB = new IDBFactory()));

async function expectWholeLibrary({ cases, runs }) {
  const backup = written('backup');
  const [{ record, latest, start }] = backup.cases;
  const [[{ id }], [run]] = [await cases.list(), await runs.list()];
  expect(await cases.load(id)).toEqual(record);
  expect(await cases.loadPlan(id, 'latest')).toEqual(asOpened(latest));
  expect(await cases.loadPlan(id, 'start')).toEqual(asOpened(start));
  expect(run.name).toBe(backup.runs[0].name);
  expect(await runs.load(run.id)).toEqual(asOpened(backup.runs[0].record));
}

test('its case and plan files open, and the plan is valid at the same cost', () => {
  const [busCase, plan] = [parseCase(written('case')), parsePlan(written('plan'))];
  expect([busCase, plan]).toEqual([written('case'), withNewCostItems(written('plan'))]);
  expect(auditPlan(busCase, plan)).toMatchObject({ faults: [], cost: { total: expect.closeTo(plan.cost.total, 6) } });
});

test('its backup restores whole', async () => {
  const stores = await openStores();
  expect(await restoreBackup(stores, written('backup'))).toEqual({ added: 2, present: 0, damaged: 0 });
  await expectWholeLibrary(stores);
});

test('its database opens whole', async () => {
  const { version, stores } = written('database');
  const upgrade = (database) => Object.keys(stores).forEach((name) => database.createObjectStore(name));
  const old = await openDB('busbar', version, { upgrade });
  for (const [name, rows] of Object.entries(stores)) for (const [key, value] of rows) await old.put(name, value, key);
  old.close();

  const opened = await openStores();
  await expectWholeLibrary(opened);
  const [[key, cuts]] = stores.cuts;
  expect(await opened.cuts.load(key)).toEqual({ key, cuts });
});

test.each(written('links'))('its link to $about opens the same case', async ({ hash, case: saved }) => {
  const link = await readLink(hash, async (id) => exampleCase(id));
  expect(applyLevels(link.case.base, link.case.levels)).toEqual(saved);
  expect(link.tab).toBe(/view=(\w+)/.exec(hash)[1]);
});
