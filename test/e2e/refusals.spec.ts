import { example, expect, test } from './support';

test('a refusal names its cause and stays in view, the old plan is marked, and both buttons lead to a plan', async ({
  app,
  page,
}) => {
  await app.start();

  const alert = page.getByRole('alert');
  await app.set('Battery', 5);
  await expect(alert).toContainText(/No plan can exist.*[Tt]rip/s);
  await expect(app.summary).toContainText(/buses.*Out of date/s);
  await app.button('Take back the last change').click();
  await expect(alert).toHaveCount(0);
  await expect(app.summary).not.toContainText('Out of date');

  await app.field('Battery').fill('-3');
  await expect(alert).toHaveText('Enter a number that is above 0.');
  expect((await app.savedCase()).bus.batteryKwh).toBe(example('village').bus.batteryKwh);

  await app.set('Battery', 5);
  await expect(alert).toContainText('Try a larger Battery');
  await page.locator('#view').evaluate((view) => view.scrollTo(0, view.scrollHeight));
  const button = alert.getByRole('button', { name: /^Set Battery to \d+ kWh, which has a plan$/ });
  await expect(button).toBeInViewport();
  await button.click();
  await app.settled();
  await expect(alert).toHaveCount(0);
  await expect(app.summary).not.toContainText('Out of date');
});
