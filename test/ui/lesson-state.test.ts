import { expect, test } from 'vitest';
import { writeLink } from '../../src/formats/files/link/write-link';
import { Lessons } from '../../src/ui/lessons/lessons';
import { begun, LESSON, takeStep } from '../support/lesson';
import { addressOf, Browser, edited, settled, unluckySolve, withBus } from '../support/page';

const linkTo = async (lesson) => (await writeLink({ lesson })).hash;
const guessesOf = (page) => page.workbench.lesson.progress.records.flatMap(({ guess }) => guess ?? []);

test("a step that has learnt from an earlier one shows the same plan when it is opened again, and in another's browser", async () => {
  const solve = unluckySolve(({ bus }) => bus.price === 200_000);
  const browser = new Browser({ solve });
  const page = await browser.visit(await linkTo(LESSON));
  const start = page.workbench.shown.plan;
  await takeStep(page);
  const { plan } = page.workbench.shown;
  expect(plan.chargers).toEqual(start.chargers);

  await page.store.connection.use((database) => database.clear('results'));
  const again = await browser.visit(await linkTo(LESSON));
  expect(again.workbench.lesson.record.readings.cost).toBe(plan.cost.total);
  for (const other of [again, await new Browser({ solve }).visit(await addressOf(page))])
    expect({ ...other.workbench.shown.plan, lowerBound: null }).toEqual({ ...plan, lowerBound: null });
});

test("a lesson gives the student's own case back, at the next visit too, and keeps what is not its own doing", async () => {
  const browser = new Browser();
  const page = await browser.visit();
  await edited(page, withBus({ batteryKwh: 333 }));
  const own = page.workbench.draft.id;
  const lessons = await begun(page);
  await takeStep(page);
  await edited(page, withBus({ price: 123_000 }));
  expect(page.store.list('case')).toHaveLength(1);
  expect((await browser.visit()).workbench.draft.id).toBe(own);
  await lessons.leave();
  expect([page.workbench.draft.id, page.workbench.lesson]).toEqual([own, null]);

  await begun(page);
  await edited(page, withBus({ kwhPerKm: 1 }));
  await takeStep(page);
  const [kept] = page.store.list('case');
  expect((await page.cases.read(kept.id)).busCase.bus).toMatchObject({ kwhPerKm: 1, price: 200_000 });
});

test("an answer in an older tab goes on from the other tab's answers", async () => {
  const browser = new Browser();
  const [older, other] = [await browser.visit(await linkTo(LESSON)), await browser.visit(await linkTo(LESSON))];
  await takeStep(other, 7);
  await takeStep(await settled(older), 8);
  expect(guessesOf(await browser.visit(await linkTo(LESSON)))).toEqual([7, 8]);
});

test('a new student gets no answers, name or notes of the last, who can have them back', async () => {
  const browser = new Browser();
  const page = await browser.visit(await linkTo(LESSON));
  for (const guess of [7, 8]) await takeStep(page, guess);
  page.workbench.lesson.advance();
  page.students.name = 'First';
  const first = page.students.id;
  expect((await browser.reload(page)).workbench.lesson.isClaimed).toBe(false);

  const next = await browser.visit();
  await next.handTo();
  await begun(next);
  expect([next.students.name, guessesOf(next), next.workbench.lesson.isClaimed]).toEqual(['', [], true]);
  await next.handTo(first);
  await begun(next);
  expect([next.students.name, guessesOf(next)]).toEqual(['First', [7, 8]]);
});

test("a teacher's corrected lesson takes the old one's place, in a tab that is reloaded too", async () => {
  const browser = new Browser();
  const page = await browser.visit(await linkTo(LESSON));
  const other = await browser.visit(await linkTo({ ...LESSON, title: 'Corrected' }));
  expect(new Lessons(other).own.map(({ lesson }) => lesson.title)).toEqual(['Corrected']);
  expect((await browser.reload(page)).workbench.lesson.entry.lesson.title).toBe('Corrected');
});
