import { readdirSync, readFileSync } from 'node:fs';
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

test.describe('the built site', () => {
  const paths = () => readdirSync(SITE_FOLDER, { recursive: true, encoding: 'utf8' });
  const read = (path) => readFileSync(`${SITE_FOLDER}/${path}`, 'utf8');
  const found = (pattern, text) => [...new Set([...text.matchAll(pattern)].map((match) => match[1]))];

  test('has no file with a name that some hosts drop', () => {
    expect(paths()).toContain('sw.js');
    expect(paths().filter((path) => /(^|[/\\])[_.#~]/.test(path))).toEqual([]);
  });

  test('stores its manifest last, which is how the page knows that the store is whole', () => {
    expect(found(/url:"([^"]+)"/g, read('sw.js')).at(-1)).toBe('manifest.webmanifest');
  });

  test("imports no worker's entry, which WebKit would run again", () => {
    const scripts = paths().filter((path) => path.endsWith('.js'));
    const code = scripts.map(read).join('\n');
    const entries = found(/(?<![\w.-])([\w.-]+\.web-[\w-]+\.js)/g, code);
    const imported = found(/(?:from|import\(?)\s*["'`]\.\/([\w.-]+\.js)/g, code);
    expect(entries).toHaveLength(readdirSync('workers').filter((name) => name.endsWith('.web.ts')).length);
    expect(imported).not.toEqual([]);
    expect(entries.filter((entry) => imported.includes(entry))).toEqual([]);
  });

  // A browser drops the whole rule, or declaration, around a word that it does not know.
  test('is styled in words that Safari 16.4, Chrome 111 and Firefox 115 know', () => {
    /** Add a word once its table at developer.mozilla.org shows it in all three. */
    const KNOWN = `
      :active :after :backdrop :before :checked :disabled :empty :enabled :first-child :first-of-type :focus
      :focus-visible :focus-within :hover :invalid :is :last-child :last-of-type :marker :not :nth-child :nth-of-type
      :only-child :placeholder :root :where @container @font-face @keyframes @media @supports
      attr( blur( brightness( calc( clamp( color-mix( conic-gradient( counter( cubic-bezier( grayscale( inset( linear-gradient( max(
      min( minmax( polygon( radial-gradient( repeat( rgb( rotate( scale( steps( translate( url( format( var(
    `.split(/\s+/);
    const sheets = paths().filter((path) => path.endsWith('.css'));
    const unknown = sheets.flatMap((path) => {
      const css = read(path).replace(/"[^"]*"|(?<=url\()[^)]*/g, '');
      const selectors = found(/(?<=^|[{};])([^@{};]*)\{/g, css).join();
      const values = found(/:([^{};]*)[;}]/g, css).join();
      const words = [/(:[a-z][a-z-]*)/g, /(&)/g].flatMap((pattern) => found(pattern, selectors));
      words.push(...found(/(@[a-z][a-z-]*)/g, css), ...found(/([a-z][a-z-]*\()/g, values));
      return words.filter((word) => !KNOWN.includes(word)).map((word) => `${word} in ${path}`);
    });
    expect(sheets).not.toEqual([]);
    expect(unknown).toEqual([]);
  });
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
