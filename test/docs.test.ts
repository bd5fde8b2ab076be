import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { freshCommand } from '../scripts/bundle.js';
import { readAnswers, scoreOf, writeAnswers } from '../src/formats/lessons/answers';
import { brokenClaims } from '../src/formats/lessons/marking';
import { answerSheet } from '../src/ui/lessons/answer-sheet';
import { exampleCase } from './support/cases';
import { scratchFolder, start } from './support/command';
import { begun, takeStep } from './support/lesson';
import { Browser } from './support/page';

const read = (path) => readFileSync(path, 'utf8');
const blocksOf = (text, language) =>
  [...text.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, block]) => block);
const { folder } = scratchFolder();

it('runs the commands of "A first town", which print what it quotes', async () => {
  const tutorial = read('docs/first-town.md');
  writeFileSync(join(folder, 'trips.csv'), blocksOf(tutorial, 'csv')[0]);
  const quoted = [
    ['The case has 26 trips'],
    ['1 bus and 0.1 spare', 'more than diesel'],
    ['goes under its reserve', 'runs empty'],
  ];
  const commands = blocksOf(tutorial, 'sh');
  expect(commands).toHaveLength(quoted.length);
  for (const [index, command] of commands.entries()) {
    const args = command.trim().replace('npm run -s busbar -- ', '').split(' ');
    const { code, stderr } = await start(process.execPath, [await freshCommand(), ...args], { cwd: folder }).finished;
    expect(code, stderr).toBe(0);
    for (const words of quoted[index]) for (const text of [stderr, tutorial]) expect(text).toContain(words);
  }
});

it('takes the lesson of "A first class", where "Yes" scores 1 out of 1', async () => {
  const file = JSON.parse(blocksOf(read('docs/first-class.md'), 'json')[0]);
  const page = await new Browser({ loadExample: async (id) => exampleCase(id) }).visit('#example=village&v=1');
  const { run } = await begun(page, file);
  await takeStep(page, 0);
  expect(run.entry.lesson.steps[0].predict.choices[0].text).toBe('Yes');
  expect(run.moments).toMatchObject({ before: { buses: 2 }, now: { buses: 3 } });
  expect(brokenClaims(run.entry.lesson.steps[0], run.moments)).toEqual([]);
  expect(scoreOf(readAnswers(writeAnswers(answerSheet(run, 'Student', 'EUR'))))).toEqual({ right: 1, marked: 1 });
});

const DOCS = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
const proseOf = (path) => read(path).replace(/```[^]*?```/g, '');
/** As GitHub makes them from headings. */
const anchorsOf = (path) =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

it('links only to files and headings that exist, and lists every page in the README', () => {
  const broken = ['README.md', 'CONTRIBUTING.md', 'CHANGELOG.md', ...DOCS].flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
  for (const page of DOCS) expect(read('README.md')).toContain(`(${page})`);
});
