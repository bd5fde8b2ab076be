import { FIGURES, formatFigure, measure } from '../../src/formats/lessons/figures';
import { parseCase } from '../../src/model/validate-case';
import { App, example, expect, test } from './support';
import { BUILT_IN_LESSONS, Student } from './support/lesson';

/** Four trips on one day, by the hour, which solve in a moment. */
function cutDown(id: string) {
  const { trips, scenarios, ...rest } = example(id);
  return { ...rest, stepMinutes: 60, trips: trips.slice(0, 4), scenarios: [{ ...scenarios[0], probability: 1 }] };
}

const headlines = (app: App) => app.summary.locator('[data-figure] .value').allInnerTexts();

/** The step's table holds the figures of the plan that the page would save. */
async function expectFiguresOfPlan(app: App, student: Student, { show = [], title }) {
  const names = show.filter((name) => !FIGURES[name].needsRounds);
  if (!names.length) return;
  const hasPlan = !/No plan/.test(await app.summary.innerText());
  const busCase = parseCase(await app.savedCase());
  const readings = measure(hasPlan ? { busCase, plan: await app.savedPlan(), rounds: [] } : null, names);
  for (const name of names)
    await expect(student.panel.locator('td.now').nth(show.indexOf(name)), title).toHaveText(
      formatFigure(readings[name], FIGURES[name].unit, busCase.currency),
    );
}

// What the lessons claim is checked on their whole timetables, in test/ui/lesson-claims.test.ts.
for (const [half, lessons] of [BUILT_IN_LESSONS.slice(0, 6), BUILT_IN_LESSONS.slice(6)].entries())
  test(`each step of each lesson can be taken, opened again and shared (${half + 1} of 2)`, async ({
    app,
    page,
    site,
    browser,
  }) => {
    const changes = lessons.flatMap(({ start, steps }) => [start, ...steps.map((step) => step.change)]);
    for (const id of new Set(['village', ...changes.flatMap((change) => change?.example ?? [])]))
      site.replaced.set(`examples/${id}.json`, JSON.stringify(cutDown(id)));
    const lessonsPage = `${site.url}#example=village&view=lessons&v=1`;
    await page.goto(lessonsPage);
    const list = page.getByRole('list', { name: 'Lessons', exact: true }).getByRole('listitem');
    await expect(list).toHaveCount(BUILT_IN_LESSONS.length);
    const student = new Student(app);
    const receiver = new App(await (await browser.newContext({ serviceWorkers: 'block' })).newPage(), site);

    for (const { id, title, steps } of lessons) {
      await app.button(`Start: ${title}`).click();
      for (const step of steps) {
        await expect(student.panel.getByRole('heading', { name: step.title, exact: true })).toBeVisible();
        await student.predict(step);
        await student.change(step);
        await student.awaitResult();
        await app.settled();
        const hasPlan = !/No plan/.test(await app.summary.innerText());
        const [shown, address] = [await headlines(app), page.url()];
        await receiver.page.goto(address);

        // A new load of the page is dear, so the other steps leave the lesson within the page.
        await page.goto(step === steps.at(-1) ? 'about:blank' : lessonsPage);
        await expect(student.panel).toHaveCount(0);
        await page.goto(`${site.url}#lesson=${id}&v=1`);
        await student.awaitResult();
        await app.settled();
        await expectFiguresOfPlan(app, student, step);
        for (const each of hasPlan ? [app, receiver] : [])
          await expect.poll(() => headlines(each), step.title).toEqual(shown);

        if (step.why) await app.button('Show the explanation').click();
        await expect(student.panel.getByRole('heading', { name: 'Why', exact: true })).toBeVisible();
        await app.button(step === steps.at(-1) ? 'Finish the lesson' : 'Next step').click();
      }
      await app.button('All lessons').click();
    }

    await expect(page).toHaveURL(/#example=village&view=lessons&v=1$/);
    await page.reload();
    await expect(list.filter({ hasText: 'Done' })).toHaveCount(lessons.length);
    await receiver.page.context().close();
  });
