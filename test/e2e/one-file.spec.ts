import { statSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test, tinyCase } from './support';
import { Student } from './support/lesson';
import { SITE_FOLDER } from './support/site';

const TRAP = '</script><!-- <script>throw 1</script> $& Å';
const step = {
  title: 'Dearer buses',
  text: TRAP,
  predict: { ask: 'How many buses?', answer: 'now.buses' },
  change: { set: { 'bus-price': 1_000_000 } },
  why: 'Why?',
  explain: 'Now they cost {now.busCost}.',
};
const lesson = {
  format: 'busbar-lesson',
  version: 1,
  id: 'mine',
  title: 'Mine',
  summary: '',
  minutes: 5,
  steps: [step],
};

test('a copy runs from a disk with no request, and saves a copy that runs a lesson', async ({ app, page }, info) => {
  async function saveCopy(name: string): Promise<string> {
    await app.fromHeader('Share');
    writeFileSync(info.outputPath(name), await app.download(app.button('Save as one file')));
    return pathToFileURL(info.outputPath(name)).href;
  }
  expect(statSync(`${SITE_FOLDER}/../busbar.html`).size).toBeLessThan(8e6);
  const busCase = { ...tinyCase(), name: TRAP };
  await app.start(busCase);
  await app.set('Layover', 1);
  const plan = await app.savedPlan();
  const copy = await saveCopy('private-case.html');

  const requests = new Set<string>();
  page.context().on('request', (request) => /^(blob|data):/.test(request.url()) || requests.add(request.url()));
  await page.goto(copy);
  await app.settled();
  expect([await page.title(), (await app.savedPlan()).buses]).toEqual([expect.stringContaining(TRAP), plan.buses]);
  await app.set('Battery', 180);
  await expect(app.summary).toContainText('Solved in');
  expect(page.workers().length).toBeGreaterThan(1);

  await app.fromHeader('Share');
  await expect(page.getByRole('textbox', { name: 'Link' })).toHaveValue(/^#/);
  await app.button('Close').click();
  await app.fromHeader('Export');
  await page.getByRole('button', { name: /^Report/ }).click();
  expect(await app.download(app.button('Save report'))).not.toMatch(/file:|private-case/);

  // As by a double click on another day: the address holds nothing.
  await page.goto(copy);
  await expect(app.field('Battery')).toHaveValue('180');

  await app.drop({ 'mine.json': JSON.stringify({ ...lesson, case: tinyCase() }) });
  const student = new Student(app);
  await expect(student.panel).toBeVisible();
  const second = await saveCopy('private-lesson.html');
  await page.goto(second);
  await expect(student.panel).toContainText(TRAP);
  await student.predict(step, 2);
  await student.change(step);
  await expect(student.panel).toContainText('You called it');
  expect([...requests]).toEqual([copy, second]);
});
