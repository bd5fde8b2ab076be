import { example, expect, test } from './support';
import { BUILT_IN_LESSONS, Student } from './support/lesson';

test("the paper's lesson leads to the weakest node and its best cure", async ({ app, page, site }) => {
  // Four trips, on a feeder that has little to spare in the one hour when power is cheap.
  const day = { probability: 1, load: Array(24).fill(0.5).with(2, 1.135), price: Array(24).fill(500).with(2, 0) };
  for (const id of ['skovde', 'skovde-summer', 'skovde-paper-investments']) {
    const { trips, scenarios, ...rest } = example(id);
    const small = { stepMinutes: 60, trips: trips.slice(0, 4), scenarios: [{ ...scenarios[0], ...day }] };
    site.replaced.set(`examples/${id}.json`, JSON.stringify({ ...rest, ...small }));
  }
  const title = (name: string) => page.locator(`[data-figure=${name}]`).getByRole('heading');
  const student = new Student(app);
  const { steps } = BUILT_IN_LESSONS.find(({ id }) => id === 'paper');

  await page.goto(`${site.url}#lesson=paper&v=1`);
  await expect(title('paper-beside-ours')).toContainText('Beside the paper');
  for (const step of steps) {
    await student.predict(step);
    await student.change(step);
    await student.awaitResult();
    if (step === steps.at(-1)) break;
    if (step === steps.at(-2)) await expect(title('hosting-capacity')).toContainText('Node 18 is weakest');
    await app.button('Show the explanation').click();
    await app.button('Next step').click();
  }
  await app.button('Price the cures').click();
  await expect(title('cures')).toContainText(/best cure is .+, which saves €/);
});
