import { launchBrowser } from './e2e/support/browser';
import { App } from './e2e/support/app';
import { buildSite, serveSite } from './e2e/support/site';
buildSite();
const [browser, site] = await Promise.all([launchBrowser(), serveSite()]);
try {
  const page = await (
    await browser.newContext({ serviceWorkers: 'block', viewport: { width: 1366, height: 768 } })
  ).newPage();
  await page.addInitScript('window.__name=(f)=>f');
  page.on('pageerror', (e) => console.log('ERR', e.stack));
  page.setDefaultTimeout(120000);
  const app = new App(page, site);
  const shot = (n) => page.screenshot({ path: `/tmp/ans/${n}.png` });
  const say = async (n) => {
    const t = Date.now();
    await app.summary
      .locator('[data-reason]:not([data-reason=testing])')
      .waitFor()
      .catch(() => {});
    console.log('##', n, `(+${Date.now() - t}ms)`, (await app.summary.innerText()).replace(/\s+/g, ' '));
  };
  await page.goto(site.url);
  await app.settled();
  await page.waitForTimeout(1500);
  await shot('open');
  for (const [n, v] of [
    ['Battery', 150],
    ['Temperature', -20],
    ['Electric buses allowed', 5],
    ['Voltage limit', 0.908],
    ['Peak charge', 20],
  ]) {
    await app.set(n, v);
    await say(n);
    if (n == 'Temperature') {
      await shot('temp');
      await page.setViewportSize({ width: 390, height: 844 });
      await page.emulateMedia({ colorScheme: 'dark' });
      await page.waitForTimeout(500);
      await shot('phone');
      await page.setViewportSize({ width: 1366, height: 768 });
      await page.emulateMedia({ colorScheme: 'light' });
    }
    await app.button('Reset').click();
    await app.settled();
  }
  await page.goto(site.url + '#example=skovde-showcase&v=1');
  await page.waitForTimeout(500);
  await app.settled();
  await app.set('Battery', 180);
  await say('180');
  await app.showTab('Compare');
  await shot('compare');
  await page.getByRole('heading', { name: /real difference|a day (more|less)/ }).scrollIntoViewIfNeeded();
  await page.mouse.move(800, 600);
  await page.mouse.wheel(0, 250);
  await page.waitForTimeout(400);
  await shot('compare2');
  await app.fromHeader('Share');
  await page.waitForTimeout(500);
  await app.settled();
  await shot('share');
  await page.keyboard.press('Escape');
  await app.button('Reset').click();
  await app.showAllControls();
  await page.getByRole('switch', { name: 'PV', exact: true }).click();
  await page.waitForTimeout(300);
  await app.settled();
  await say('no PV');
  await page.setViewportSize({ width: 390, height: 844 });
  await page.waitForTimeout(500);
  await shot('phone2');
} finally {
  await browser.close();
  await site.stop();
}
