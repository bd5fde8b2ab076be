import { example, expect, test } from './support';
import { BUILT_IN_LESSONS, Student } from './support/lesson';

/** Four trips on one day, by the hour, which solve in a moment. */
function cutDown(id: string) {
  const { trips, scenarios, ...rest } = example(id);
  return { ...rest, stepMinutes: 60, trips: trips.slice(0, 4), scenarios: [{ ...scenarios[0], probability: 1 }] };
}

// What the lessons claim is checked on their whole timetables, in test/ui/lesson-claims.test.ts.
test('every lesson can be completed with the controls that it shows', async ({ app, page, site }) => {
  const changes = BUILT_IN_LESSONS.flatMap(({ start, steps }) => [start, ...steps.map((step) => step.change)]);
  for (const id of new Set(changes.flatMap((change) => change?.example ?? [])))
    site.replaced.set(`examples/${id}.json`, JSON.stringify(cutDown(id)));
  await page.goto(`${site.url}#example=village&view=lessons&v=1`);
  const list = page.getByRole('list', { name: 'Lessons', exact: true }).getByRole('listitem');
  await expect(list).toHaveCount(BUILT_IN_LESSONS.length);
  expect(BUILT_IN_LESSONS.length).toBeGreaterThanOrEqual(11);
  const student = new Student(app);

  for (const { title, steps } of BUILT_IN_LESSONS) {
    await app.button(`Start: ${title}`).click();
    for (const step of steps) {
      await expect(student.panel.getByRole('heading', { name: step.title, exact: true })).toBeVisible();
      await student.predict(step);
      await student.change(step);
      await student.awaitResult();
      if (step.why) await app.button('Show the explanation').click();
      await expect(student.panel.getByRole('heading', { name: 'Why', exact: true })).toBeVisible();
      await app.button(step === steps.at(-1) ? 'Finish the lesson' : 'Next step').click();
    }
    await app.button('All lessons').click();
  }

  await expect(page).not.toHaveURL(/lesson=/);
  await page.reload();
  await expect(list.filter({ hasText: 'Done' })).toHaveCount(BUILT_IN_LESSONS.length);
});
