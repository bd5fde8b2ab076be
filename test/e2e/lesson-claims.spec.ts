import { expect, test } from './support';
import { BUILT_IN_LESSONS, Student } from './support/lesson';

// One page takes all lessons in turn, so that those which start from the same case share its solve.
test('every lesson can be completed, and all that it claims is true of the real solves', async ({ app, page }) => {
  test.setTimeout(1_500_000);
  await app.start();
  await app.showTab('Lessons');
  const list = page.getByRole('list', { name: 'Lessons', exact: true }).getByRole('listitem');
  await expect(list).toHaveCount(BUILT_IN_LESSONS.length);
  expect(BUILT_IN_LESSONS.length).toBeGreaterThanOrEqual(8);
  const student = new Student(app);

  for (const { id, title, steps } of BUILT_IN_LESSONS) {
    await app.button(`Start: ${title}`).click();
    for (const step of steps) {
      await expect(student.panel.getByRole('heading', { name: step.title, exact: true })).toBeVisible();
      await student.predict(step);
      await student.change(step);
      await student.awaitResult();
      if (step.why) await app.button('Show the explanation').click();
      await expect(student.panel.getByRole('heading', { name: 'Why', exact: true })).toBeVisible();

      const text = await student.panel.innerText();
      if (process.env.PRINT_LESSONS) console.log(text.replace(/\n+/g, '\n'));
      expect(step.claims.length, `${id}: "${step.title}" claims nothing`).toBeGreaterThan(0);
      // A broken claim, a question with no right answer, and a figure that is missing.
      expect.soft(text, `${id}: ${step.title}`).not.toMatch(/came out otherwise|No answer fits|[–…{}]/);
      await app.button(step === steps.at(-1) ? 'Finish the lesson' : 'Next step').click();
    }
    await app.button('All lessons').click();
  }

  await page.reload();
  await expect(list.filter({ hasText: 'Done' })).toHaveCount(BUILT_IN_LESSONS.length);
});
