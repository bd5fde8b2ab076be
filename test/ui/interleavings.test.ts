// Students do things in any order. Whatever the order, nothing made is lost, the controls show what the case holds, the
// plan on screen is that case's, its address gives that plan, and the same inputs never show a dearer one than they did.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { withValue } from '../../src/insight/sweep';
import { caseKey } from '../../src/model/same-case';
import { SLIDERS } from '../../src/model/what-if/sliders';
import { Lessons } from '../../src/ui/lessons/lessons';
import { backUp, restore } from '../../src/ui/library/backups';
import { begun, takeStep } from '../support/lesson';
import { addressOf, Browser, settled, unluckySolve } from '../support/page';

const SETTINGS = [
  ...[200_000, 300_000, 400_000].map((value) => [SLIDERS.busPrice, value]),
  ...[250, 300].map((value) => [SLIDERS.battery, value]),
];

function move(page, pick) {
  const [slider, value] = SETTINGS[pick % SETTINGS.length];
  page.workbench.replace(slider.label, withValue(page.workbench.draft, slider, value));
  expect(slider.read(page.workbench.draft)).toBe(value);
}

const pickOf = (list, pick) => list[pick % list.length];

const ACTIONS = {
  edit: ({ page, pick }) => move(page, pick),
  editTwice: ({ page, pick }) => [pick, pick + 1].forEach((each) => move(page, each)),
  async stop({ page, pick }) {
    move(page, pick);
    await new Promise((resolve) => setTimeout(resolve, 45));
    page.solving.stop();
  },
  undo: ({ page }) => page.workbench.undo(),
  redo: ({ page }) => page.workbench.redo(),
  note: ({ page, pick }) =>
    page.workbench.amend({ notes: { [page.students.enrol()]: `Note ${pick}` }, unlisted: undefined }),
  reload: async ({ world, tab }) => (world.tabs[tab] = await world.browser.reload(world.tabs[tab])),
  link: async ({ world, tab }) => (world.tabs[tab] = await world.browser.visit(await addressOf(world.tabs[1 - tab]))),
  open: ({ page, pick }) => page.cases.openSaved(pickOf(page.store.list('case'), pick)?.id ?? ''),
  async lesson({ page, world }) {
    await begun(page);
    const { number, phase } = page.workbench.lesson;
    if (phase === 'explain' && number === 2) return;
    world.guesses.push(world.guesses.length + 1);
    await takeStep(page, world.guesses.length);
  },
  leave: ({ page }) => new Lessons(page).leave(),
  backUp: async ({ page, world }) => (world.backup = JSON.parse(await backUp(page))),
  restore: ({ page, world }) => world.backup && restore(page, world.backup),
};
const CHANGES_THE_CASE = ['edit', 'editTwice', 'stop', 'undo', 'redo', 'note'];

const contentOf = ({ busCase, notes = {} }) => `${caseKey(busCase)} ${Object.values(notes)}`;

async function check(world, tab) {
  const page = world.tabs[tab];
  const { shown, busCase, outOfDate, lesson } = page.workbench;
  for (const [id, content] of world.made) expect(contentOf(await page.cases.read(id))).toBe(content);
  const answers = page.store.list('answers').at(0)?.data.records ?? [];
  expect(answers.flatMap(({ guess }) => guess ?? [])).toEqual(world.guesses);
  if (page.solving.status === 'stopped') return;

  expect([page.solving.status, outOfDate, auditPlan(busCase, shown.plan).faults]).toEqual(['solved', false, []]);
  if (lesson?.isStaged && lesson.record.readings) expect(lesson.record.readings.cost).toBe(shown.plan.cost.total);
  // A link and a lesson hold their own plan, so that a class sees the same.
  const [least, key] = [world.leastShown[tab], caseKey(busCase)];
  if (!lesson && !page.solving.linkedRecipe)
    expect(shown.plan.cost.total).toBeLessThanOrEqual((least.get(key) ?? Infinity) + 1e-4);
  least.set(key, Math.min(shown.plan.cost.total, least.get(key) ?? Infinity));
}

async function play(steps) {
  let searchCount = 0;
  // A cold solve is the same for everyone, and every other search from an earlier plan is unlucky.
  const solve = unluckySolve(({ bus }, { startFrom }) => (startFrom ? searchCount++ % 2 : bus.price === 300_000));
  const browser = new Browser({ solve });
  const tabs = [await browser.visit(), await browser.visit()];
  const world = { browser, tabs, made: new Map(), guesses: [], leastShown: [new Map(), new Map()] };

  for (const { action, tab, pick } of steps) {
    const before = tabs[tab].workbench.draft;
    await ACTIONS[action]({ world, tab, pick, page: tabs[tab] });
    for (const page of [tabs[tab], ...tabs]) await settled(page);
    const after = tabs[tab].workbench.draft;
    // Work gives way only to a change that was made with it on screen.
    if (CHANGES_THE_CASE.includes(action) && after.id === before.id && world.made.get(before.id) === contentOf(before))
      world.made.delete(before.id);
    const isMade =
      !after.unlisted &&
      (action === 'undo' || action === 'redo' ? after.id === before.id : CHANGES_THE_CASE.includes(action));
    if (isMade && contentOf(after) !== contentOf(before))
      expect(world.made.get(after.id) ?? contentOf(after)).toBe(contentOf(after));
    if (isMade && contentOf(after) !== contentOf(before)) world.made.set(after.id, contentOf(after));
    await check(world, tab);
  }

  for (const page of tabs.filter(({ solving }) => solving.status === 'solved')) {
    const received = (await new Browser({ solve }).visit(await addressOf(page))).workbench.shown.plan;
    expect({ ...received, lowerBound: null }).toEqual({ ...page.workbench.shown.plan, lowerBound: null });
  }
}

test('edits, stops, undos, reloads, links, lessons, restores and a second tab, in any order', async () => {
  const action = fc.constantFrom('edit', 'edit', 'undo', ...Object.keys(ACTIONS));
  const steps = fc.array(fc.record({ action, tab: fc.nat(1), pick: fc.nat(20) }), { minLength: 25, maxLength: 25 });
  const [seed, numRuns] = [Number(process.env.MODEL_SEED ?? 1), Number(process.env.MODEL_RUNS ?? 6)];
  await fc.assert(fc.asyncProperty(fc.noBias(steps), play), { seed, numRuns, endOnFailure: true });
}, 600_000);
