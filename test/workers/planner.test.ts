import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { freshBundle } from '../../scripts/bundle.js';
import { auditPlan } from '../../src/audit/audit';
import { solveInline } from '../../src/solver/inline';
import { buildYear } from '../../src/solver/problem/year';
import { LOWER_BOUND } from '../../src/solver/proof/bound';
import { inlineRun, Stopped } from '../../src/solver/runtime/run';
import { solve } from '../../src/solver/solve';
import { compileHighs } from '../../workers/node';
import { nodeThread } from '../../workers/node-thread';
import { Planner } from '../../workers/planner';
import { Pool } from '../../workers/pool';
import { exampleCase, smallCase } from '../support/cases';
import { SHORT_SEARCH } from '../support/solving';

const folder = await freshBundle();
const threads = [];
afterEach(() => threads.splice(0).forEach((thread) => thread.terminate()));

/** Starts real threads, and keeps hold of them so that a test can kill one behind its owner's back. */
const starter = (entry) => (onCrash) => {
  threads.push(nodeThread(pathToFileURL(join(folder, entry)))(onCrash));
  return threads.at(-1);
};
const planner = (workerCount) => new Planner(starter('master.node.js'), workerCount, compileHighs);
const options = { effort: 'quick', seed: 5, params: SHORT_SEARCH };
const { plan: expected } = await solveInline(smallCase(5), options);

/** A listener that acts on the first plan only. */
const onFirstPlan = (act) => {
  let hasActed = false;
  return ({ kind }) => {
    if (kind !== 'plan' || hasActed) return;
    hasActed = true;
    act();
  };
};

test.each([1, 3])('%i workers give the same plan as none, and again when warm', async (workerCount) => {
  const warm = planner(workerCount);
  expect((await warm.solve(smallCase(5), options)).plan).toEqual(expected);
  await warm.solve(smallCase(2), options);
  expect((await warm.solve(smallCase(5), options)).plan).toEqual(expected);
});

test('a pool worker that dies is replaced, and the plan is the same', async () => {
  const pool = new Pool(starter('pool.node.js'), 2);
  const client = { id: 1, isUrgent: true };
  pool.load(await compileHighs());
  pool.admit(client);
  const { plan } = await solve(smallCase(5), options, pool.tasksOf(client), {
    onEvent: onFirstPlan(() => threads[0].terminate()),
  });
  expect(threads).toHaveLength(3);
  expect(plan).toEqual(expected);
});

test('a master that dies is replaced, and the plan is the same', async () => {
  const { plan } = await planner(1).solve(smallCase(5), options, {
    onEvent: onFirstPlan(() => threads[0].terminate()),
  });
  expect(threads).toHaveLength(2);
  expect(plan).toEqual(expected);
});

test('stopping keeps the best plan so far, and the next solve is unharmed', async () => {
  const shared = planner(2);
  const busCase = exampleCase('skovde');
  const controller = new AbortController();
  const { status, plan } = await shared.solve(
    busCase,
    {},
    { signal: controller.signal, onEvent: onFirstPlan(() => controller.abort()) },
  );
  expect(status).toBe('stopped');
  expect(auditPlan(busCase, plan).faults).toEqual([]);
  expect((await shared.solve(smallCase(5), options)).plan).toEqual(expected);
});

test('work in the background gives way to a solve, and then goes on unharmed', async () => {
  const shared = planner(1);
  const ended = [];
  let urgent;
  const onEvent = onFirstPlan(() => (urgent = shared.solve(smallCase(2), options).then(() => ended.push('urgent'))));
  const { plan } = await shared.solve(smallCase(5), options, { inBackground: true, onEvent });
  ended.push('background');
  await urgent;
  expect([plan, ended]).toEqual([expected, ['urgent', 'background']]);

  const parts = [];
  const solved = { busCase: smallCase(5), plan };
  const rounds = await shared.ask('decomposition', solved, {}, { onPart: (part) => parts.push(part) });
  expect(rounds.length).toBeGreaterThan(0);
  expect(rounds.slice(0, parts.length)).toEqual(parts);
});

test('a long job is broken off for an urgent one, and is run again', async () => {
  const pool = new Pool(starter('pool.node.js'), 1);
  const [slow, urgent] = [1, 2].map((id) => ({ id, isUrgent: id === 2 }));
  let starts = 0;
  pool.admit(slow);
  const answer = pool.ask(slow, () => (++starts === 1 ? new Promise(() => {}) : Promise.resolve('slow')));
  pool.admit(urgent);
  expect([await pool.ask(urgent, async () => 'urgent'), starts]).toEqual(['urgent', 1]);
  pool.dismiss(urgent);
  expect(await answer).toBe('slow');
});

test('a bound makes way for an urgent task, or is dropped, and its worker lives on', async () => {
  // On a slow machine the grace could run out.
  vi.useFakeTimers({ toFake: ['setInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const pool = new Pool(starter('pool.node.js'), 1);
  pool.load(await compileHighs());
  const [year, otherYear] = [1, 2].map(() => buildYear(exampleCase('skovde')));
  const simple = { fewestBuses: 10, factors: { buses: 1, chargers: 1, supplies: 1 } };
  const strong = { ...simple, limits: { ...inlineRun(year).params.bound, maxBranchingArcs: 0 } };
  const [calm, urgent] = [1, 2].map((id) => ({ id, isUrgent: id === 2 }));
  const [ofCalm, ofUrgent] = [calm, urgent].map((client) => pool.tasksOf(client));
  pool.admit(calm);
  await ofCalm.run(year, 0, LOWER_BOUND, simple);

  const proof = ofCalm.run(year, 0, LOWER_BOUND, strong);
  pool.admit(urgent);
  const first = await ofUrgent.run(otherYear, 0, LOWER_BOUND, simple);
  pool.dismiss(urgent);
  const { output, startMs, retries } = await proof;
  expect([startMs > first.startMs, retries]).toEqual([true, 0]);
  expect(output).toEqual(LOWER_BOUND.run(year.dayTypes[0], strong));

  const unwanted = ofCalm.run(year, 0, LOWER_BOUND, strong);
  pool.dismiss(calm);
  await expect(unwanted).rejects.toThrow(Stopped);
  const next = { id: 3, isUrgent: true };
  pool.admit(next);
  await pool.tasksOf(next).run(buildYear(smallCase(2)), 0, LOWER_BOUND, simple);
  expect(threads).toHaveLength(1);
});
