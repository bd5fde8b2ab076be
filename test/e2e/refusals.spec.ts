import { expect, test } from './support';

test('a refusal stays in view, and its button leads to a plan', async ({ app, page }) => {
  await app.start();

  await app.set('Battery', 5);
  const alert = page.getByRole('alert');
  await expect(alert).toContainText('Try a larger Battery');
  await page.locator('#view').evaluate((view) => view.scrollTo(0, view.scrollHeight));
  const button = alert.getByRole('button', { name: /^Set Battery to \d+ kWh, which has a plan$/ });
  await expect(button).toBeInViewport();
  await button.click();
  await app.settled();
  await expect(alert).toHaveCount(0);
  await expect(app.summary).not.toContainText('Out of date');
});
