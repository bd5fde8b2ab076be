import { readdirSync } from 'node:fs';
import { expect, test } from './support';
import { SITE_FOLDER } from './support/site';

const SAFARI = 'Mozilla/5.0 (Macintosh) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.4 Safari/605.1.15';

test('an old browser is told what it needs, and a link is not called damaged', async ({ context, site }) => {
  for (const [feature, lack] of [
    ['DecompressionStream', 'compression streams'],
    ['Array.prototype.toSorted', 'the JavaScript of 2023'],
    ['WebAssembly', 'Lockdown Mode'],
  ]) {
    const page = await context.newPage();
    await page.addInitScript(`delete window.${feature}`);
    await page.goto(`${site.url}#example=village`);
    await expect(page.getByRole('alert')).toContainText(/Safari 16.4, Chrome or Edge 111, Firefox 115/);
    await expect(page.getByRole('alert')).toContainText(lack);
    await expect(page.locator('body')).not.toContainText(/broke down|damaged|Loading/);
    await page.close();
  }
});

test('a worker that dies shows its own error', async ({ app, page, site, mishaps }) => {
  const file = readdirSync(`${SITE_FOLDER}/assets`).find((name) => /^import\.web.*\.js$/.test(name));
  site.replaced.set(`assets/${file}`, 'throw new TypeError("toSorted is not a function")');
  await app.start();
  await app.button('Import').click();
  await page.getByRole('dialog').getByRole('textbox').fill('from,to\nA,B');
  await app.button('Read the table').click();
  await expect(page.getByRole('dialog')).toContainText('toSorted is not a function');
  mishaps.length = 0;
});

test.describe('Safari', () => {
  test.use({ userAgent: SAFARI });

  test('is asked to keep work once there is some, and its user is told to back it up', async ({ app, page }) => {
    await page.addInitScript('window.asked = 0; navigator.storage.persist = async () => !++window.asked');
    await app.start();
    expect(await page.evaluate('asked')).toBe(0);
    await app.button('Library').click();
    await expect(page.getByRole('dialog')).toContainText('for a week');
    await app.button('Add the open case').click();
    await expect.poll(() => page.evaluate('asked')).toBe(1);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(page.getByText(/Safari can erase the Library/)).toBeVisible();
  });
});
