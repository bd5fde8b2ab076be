// Every kind of sentence that the page says about a plan, held against that plan by other means than made it.
// Each file in `topics` exports `said(points)`, its `CHECKS`, and the `FIGURES` whose words it covers.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { holdClaims } from './hold';
import { walk } from './walk';

const topics = Object.entries(import.meta.glob('./topics/*.ts', { eager: true }));

test('the walk has plans with nothing built, plans with everything built, and cases with no plan', async () => {
  const [everything, nothing, ...rest] = await walk();
  expect(nothing.plan.sites).toEqual([]);
  expect(everything.plan.sites.some(({ pvKw, storageKwh }) => pvKw > 0 && storageKwh > 0)).toBe(true);
  expect(rest.filter(({ plan }) => !plan).length).toBeGreaterThan(0);
}, 300_000);

test.each(topics)(
  'what %s says is true',
  async (_, { said, CHECKS }) => holdClaims(await said(await walk()), CHECKS),
  300_000,
);

test('every figure belongs to a topic', () => {
  const folder = new URL('../../src/figures/', import.meta.url);
  const sources = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const names = sources.flatMap((file) =>
    [...readFileSync(new URL(file, folder), 'utf8').matchAll(/\bname: ['`]([a-z-]+)[^\n]*,\n\s*title/g)].map(
      ([, name]) => name,
    ),
  );
  const covered = topics.flatMap(([, { FIGURES = [] }]) => FIGURES);
  expect(names.length).toBeGreaterThan(25);
  expect(names.filter((name) => !covered.includes(name))).toEqual([]);
});
