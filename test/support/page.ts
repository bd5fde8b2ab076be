import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { vi } from 'vitest';
import { writeLink } from '../../src/formats/files/link/write-link';
import { answer } from '../../src/insight/questions';
import { hashData } from '../../src/model/hash';
import { caseKey } from '../../src/model/same-case';
import { loadSolver } from '../../src/solver/lp/model';
import { inlineTasks } from '../../src/solver/runtime/task';
import { solve } from '../../src/solver/solve';
import { arrive, stampOf } from '../../src/ui/address/arrive';
import { currentLink } from '../../src/ui/address/current-link';
import { Page } from '../../src/ui/state/page';
import { exampleCase } from './cases';

/** The village's first two trips on one day, which solve in a moment. */
export function tinyCase() {
  const { trips, scenarios, chargerTypes, ...rest } = exampleCase('village');
  const day = { ...scenarios[0], probability: 1 };
  return {
    ...rest,
    stepMinutes: 60,
    trips: trips.slice(0, 2),
    scenarios: [day],
    chargerTypes: chargerTypes.slice(0, 1),
  };
}

function storageOf(values = {}) {
  const methods = {
    getItem: (key) => storage[key] ?? null,
    setItem: (key, value) => (storage[key] = value),
    removeItem: (key) => delete storage[key],
  };
  const storage = Object.assign(Object.create(methods), values);
  return storage;
}

const coldSolves = new Map();

/** The real solver in this thread. A cold solve is the same each time, so the tests share it. */
export async function realSolve(busCase, options = {}, control = {}) {
  await loadSolver();
  const key =
    !options.startFrom && !control.signal?.aborted && caseKey(busCase) + hashData({ effort: 'normal', ...options });
  const result = coldSolves.get(key) ?? (await solve(busCase, { ...options, effort: 'quick' }, inlineTasks, control));
  if (key && result.status !== 'stopped') coldSolves.set(key, result);
  return result;
}

/** A browser's profile, with the page's real state in each tab. */
export class Browser {
  indexedDB = new IDBFactory();
  /** What each search was given. */
  searches = [];
  channels = [];

  constructor({ solve = realSolve, loadExample = async () => tinyCase(), localStorage = {}, isSeen = false } = {}) {
    this.localStorage = storageOf(localStorage);
    this.services = {
      solve: (busCase, options = {}, control) => (
        options.keepDuties || this.searches.push(options),
        solve(busCase, options, control)
      ),
      ask: (name, solved, input) => answer(name, solved, input),
      loadExample,
      memoryWarning: () => null,
      untilHidden: () => (isSeen ? new AbortController().signal : AbortSignal.abort()),
    };
  }

  /** Opens an address in a new tab, and waits for its plan. */
  async visit(hash = '', stamp = undefined) {
    vi.stubGlobal('indexedDB', this.indexedDB);
    vi.stubGlobal('localStorage', this.localStorage);
    vi.stubGlobal('sessionStorage', storageOf());
    const { channels } = this;
    vi.stubGlobal(
      'BroadcastChannel',
      class {
        constructor() {
          channels.push(this);
        }
        postMessage() {
          for (const other of channels) if (other !== this) queueMicrotask(() => other.onmessage());
        }
      },
    );
    const page = new Page(this.services);
    await arrive(page, hash, stamp, new AbortController().signal);
    return settled(page);
  }

  async reload(page) {
    await page.store.flush();
    return this.visit(await addressOf(page), structuredClone(stampOf(page)));
  }
}

export const addressOf = async (page) => (await writeLink(currentLink(page))).hash;

/** Waits for the plan, its bound, the lesson's figures and the saving. */
export async function settled(page) {
  const isSettled = () => page.solving.isSettled;
  await vi.waitUntil(isSettled, { timeout: 100_000, interval: 2 });
  await page.workbench.lesson?.observe(new AbortController().signal);
  await page.store.flush();
  return page;
}

export const withBus = (fields) => (busCase) => ({ ...busCase, bus: { ...busCase.bus, ...fields } });

export async function edited(page, change, label = 'Edit') {
  page.workbench.edit(label, change);
  await settled(page);
  return page.workbench.shown.plan;
}

/** The plan with a charger that nothing uses, as an unlucky search might leave it. */
export function wasteful(plan) {
  return { ...plan, chargers: [...plan.chargers, { ...plan.chargers[0], id: `spare ${plan.chargers.length}` }] };
}

/** A solver whose searches waste a charger whenever `isUnlucky` says so. */
export const unluckySolve = (isUnlucky) =>
  async function (busCase, options, { signal } = {}) {
    const result = await realSolve(busCase, options, { signal });
    if (result.status !== 'solved' || options.keepDuties || !isUnlucky(busCase, options)) return result;
    const { repriced } = await import('../../src/insight/mutual-help');
    return { ...result, plan: { ...repriced(busCase, wasteful(result.plan)), lowerBound: result.plan.lowerBound } };
  };
