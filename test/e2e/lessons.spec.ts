import { readFileSync } from 'node:fs';
import { expect, test, tinyCase, type App } from './support';
import { Student } from './support/lesson';

const step = {
  title: 'Dearer buses',
  text: 'It costs {start.cost} a day. <img src=x onerror=alert(1)>',
  predict: { ask: 'How many buses?', answer: 'now.buses' },
  task: 'Make the buses cost over €400 a day.',
  change: { set: { 'bus-price': 900_000 } },
  goal: 'now.busCost > 400',
  why: 'Why?',
  explain: 'Now they cost {now.busCost}.',
  claims: ['now.buses = 7'],
};
const lesson = {
  format: 'busbar-lesson',
  version: 1,
  id: 'mine',
  title: 'My lesson',
  summary: '',
  minutes: 5,
  start: { example: 'village', set: { pv: false, storage: false } },
  steps: [step],
};

function load({ page }: App, data: object) {
  const file = { name: 'mine.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(data)) };
  return page.getByLabel('Lesson file').setInputFiles(file);
}

test.beforeEach(({ site }) => void site.replaced.set('examples/village.json', JSON.stringify(tinyCase())));

test("a teacher's lesson is checked, marked by the solve, remembered, and runs from a link", async ({ app, page }) => {
  await app.start();
  await app.showTab('Lessons');
  await load(app, { ...lesson, steps: [{ ...step, change: { set: { 'bus-price': -1 } } }] });
  await expect(page.getByRole('alert')).toContainText('steps[0].change: "bus-price" must be a number');
  await load(app, lesson);
  await app.button('Link to My lesson').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await app.button('Close').click();
  expect(await app.seriousFindings()).toEqual([]);
  await app.button('Remove My lesson').click();

  await page.goto(link);
  const student = new Student(app);
  await expect(student.panel).toContainText('<img src=x');
  await student.predict(step, 2);
  await app.set('Bus price', 600_000);
  await expect(student.panel).toContainText('Not there yet');
  await app.showTab('Grid');
  await app.set('Bus price', 1_000_000);
  await expect(student.panel).toContainText('You called it');
  await page.getByLabel('Why?').fill('Twice the price.');

  await page.reload();
  await expect(page.getByLabel('Why?')).toHaveValue('Twice the price.');
  await expect(app.summary).toContainText('Saved plan');
  await app.button('Show the explanation').click();
  // Two buses at 1,000,000 over 12 years at 5%: 2 × 112,825 / 365.
  await expect(student.panel).toContainText('Now they cost €618.');
  await expect(student.panel.getByRole('alert')).toContainText('came out otherwise than the lesson expects');
  await page.setViewportSize({ width: 360, height: 640 });
  expect(await app.seriousFindings('.lesson')).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await app.button('Finish the lesson').click();
  await app.button('Start the lesson again').click();
  await expect(student.panel).toContainText('Step 1 of 1');
  await page
    .getByText('Your answers to this lesson are cleared.')
    .locator('..')
    .getByRole('button', { name: 'Undo' })
    .click();
  await page.getByLabel('Your name').fill('Ada');
  expect(await app.download(app.button('Save my answers'))).toContain('My answer: Twice the price.');
  expect((await app.inStore('entries', 'getAll')).filter(({ kind, unlisted }) => kind === 'case' && !unlisted)).toEqual(
    [],
  );
});

test('two students hand in, one by keyboard, and the teacher reads the table and prints the key', async ({
  app,
  page,
}) => {
  const unchanged = { ...step, task: undefined, change: undefined, goal: undefined, claims: [] };
  const student = new Student(app);
  const { keyboard } = page;
  async function saved(press: () => Promise<void>) {
    const [download] = await Promise.all([page.waitForEvent('download'), press()]);
    return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
  }
  await app.start();
  await app.showTab('Lessons');
  await load(app, { ...lesson, steps: [unchanged] });
  await app.button('Start: My lesson').click();
  await student.predict(step, 2);
  await page.getByLabel('Why?').fill('=1+1 <b>bold</b>');
  await app.button('Show the explanation').click();
  await app.button('Finish the lesson').click();
  await page.getByLabel('Your name').fill('Åsa <i>Test</i>');
  const first = await saved(() => app.button('Save my answers').click());
  expect(first[0]).toBe('åsa-i-test-i.mine.answers.txt');

  // The next student meets the first one's finished lesson, and is asked before anything of it shows.
  await page.reload();
  await expect(student.panel).toContainText('Åsa <i>Test</i> has finished this lesson here.');
  await expect(app.button('Save my answers')).toHaveCount(0);
  await student.panel.getByRole('button', { name: 'New student' }).click();
  await page.getByLabel('Your guess').fill('5');
  await expect(app.button('Lock in my prediction')).toBeEnabled();
  await keyboard.press('Enter');
  await page.getByLabel('Why?').fill('I do not know.');
  for (const key of ['Tab', 'Enter']) await keyboard.press(key);
  await app.button('Finish the lesson').press('Enter');
  await expect(page.getByLabel('Your name')).toHaveValue('');
  await page.getByLabel('Your name').fill('Student two');
  const second = await saved(() => keyboard.press('Enter'));
  await app.button('All lessons').press('Enter');

  await app.drop(
    Object.fromEntries([first, second, ['cut.answers.txt', first[1].slice(0, -30)], ['photo.png', 'PNG']]),
  );
  const table = page.getByRole('table');
  await expect(table.getByRole('row', { name: /^Åsa <i>Test<\/i>\s*\d{4}-\d\d-\d\d/ })).toContainText(
    /1 of 1.*=1\+1 <b>bold/s,
  );
  await expect(table.getByRole('row', { name: /^Student two/ })).toContainText(/0 of 1.*Wrong:\s*5/s);
  await expect(page.getByRole('alert')).toContainText(
    /cut\.answers\.txt: It is cut short.*photo\.png: It is not a file of answers/s,
  );
  expect(await app.seriousFindings('#view')).toEqual([]);
  const [, csv] = await saved(() => app.button('Save as CSV').press('Enter'));
  expect(csv).toMatch(
    /My lesson,1,1,2,2,1,"'=1\+1 <b>bold<\/b>".*\nStudent two,.*,My lesson,0,1,5,2,0,I do not know\./,
  );

  await app.showTab('Guided lessons');
  await app.button('Print My lesson').click();
  const paper = page.frameLocator('iframe').locator('body');
  await expect(paper).toContainText(/It costs €\d+ a day\. <img src=x/);
  await expect(paper).not.toContainText('Now they cost');
  await app.button('Key and 45-minute plan').click();
  await expect(paper).toContainText(/41–45.*☑ 2.*Now they cost €309/s);
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('a lesson opens from a link and runs by keyboard with no network', async ({ app, page, site }) => {
    await page.goto(`${site.url}#example=village&v=1`);
    await expect(page.getByText('Busbar is ready to work offline.')).toBeVisible();
    await site.stop();
    await page.goto('about:blank');
    await page.goto(`${site.url}#lesson=feeder&v=1`);
    const student = new Student(app);
    await expect(student.panel.getByRole('group').first()).toBeFocused();
    await app.settled();
    await student.panel.getByLabel('Your guess').focus();
    await page.keyboard.type('12');
    await expect(student.panel).toContainText('at most 1.5');
    await expect(app.button('Lock in my prediction')).toBeDisabled();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type('0,977');
    await expect(app.button('Lock in my prediction')).toBeEnabled();
    await page.keyboard.press('Enter');
    await expect(app.button('Do it for me')).toBeVisible();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await student.awaitResult();
    await expect(student.panel).toContainText('You called it');
  });
});
