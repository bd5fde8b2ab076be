import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fileOfBytes } from '../../../src/formats/tabular/input-file';
import { readAnswers, writeAnswers } from '../../../src/formats/lessons/answers';
import { byLesson, classCsv, holdAnswers, readHandIns, sharedTexts } from '../../../src/formats/lessons/hand-ins';
import { TOWN, zipOf } from '../../support/gtfs';

const answersOf = (name, answer = 'Because.', lesson = 'Winter') => ({
  lesson,
  name,
  date: '2026-03-04 10:15',
  steps: [
    { title: 'A', question: 'More?', predicted: 'Yes', found: 'No', isRight: false, why: { question: 'Why?', answer } },
    { title: 'B', question: 'How many?', predicted: '11', found: '12', isRight: true },
  ],
});
const file = (name, content) => fileOfBytes(name, Buffer.from(content));
const written = writeAnswers(answersOf('Zoë'));

it('reads back whatever a student writes, even what looks like the file’s own lines', () => {
  const line = fc.constantFrom(
    '',
    '2. B',
    'How many?',
    'I predicted: 1',
    'The solve says: 1',
    'Mark: right',
    'Check: 1',
    '  é',
  );
  const property = fc.property(fc.array(line), (lines) => {
    const answers = answersOf('Name: x', lines.join('\n').trim());
    expect(readAnswers(writeAnswers(answers))).toEqual(answers);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it('refuses a file that is cut anywhere, or has a mark changed', () => {
  for (let length = 0; length < written.length - 1; length++)
    expect(() => readAnswers(written.slice(0, length))).toThrow(/cut short|not a file of answers/);
  expect(() => readAnswers(written.replace('wrong', 'right'))).toThrow(/changed after/);
});

it('reads a class’s files as they really arrive, and names those that it passes over', async () => {
  const zip = zipOf({
    'Student 2/a.answers.txt': writeAnswers(answersOf('=cmd()', '@SUM(A1)\n"x"')),
    'Student 3/essay.txt': 'Dear teacher',
    '__MACOSX/._a': 'x',
  });
  const files = [
    file('zoe.txt', written),
    file('notepad.txt', Buffer.from(`\ufeff${written.replaceAll('\n', '\r\n')}`, 'utf16le')),
    file('other.txt', writeAnswers(answersOf('Zoë', '', 'Summer'))),
    file('class.zip', zip),
    file('broken.zip', zip.subarray(0, 50)),
    { name: 'film.mp4', size: 1e9 },
  ];
  const { handIns, passedOver } = await readHandIns(files);
  expect(passedOver.map(({ fileName }) => fileName)).toEqual(['Student 3/essay.txt', 'broken.zip', 'film.mp4']);
  const [winter, summer] = byLesson(handIns);
  expect([winter.length, summer.length]).toEqual([2, 1]);
  expect(classCsv(winter).split('\n').slice(1)).toEqual([
    `"'=cmd()",2026-03-04 10:15,Winter,1,2,Yes,No,0,"'@SUM(A1)`,
    '""x""",11,12,1,,Student 2/a.answers.txt',
    'Zoë,2026-03-04 10:15,Winter,1,2,Yes,No,0,Because.,11,12,1,,zoe.txt',
    '',
  ]);
  const drops = [files[1], files[3], file('town.zip', zipOf(TOWN)), files[4]];
  expect(await Promise.all(drops.map((dropped) => holdAnswers([dropped])))).toEqual([true, true, false, false]);
});

it('reads the answers that the first release saved', () => {
  const { lesson, steps } = readAnswers(readFileSync('test/fixtures/release-1.0/battery.answers.txt', 'utf8'));
  expect(lesson).toBe('Big batteries, or more chargers?');
  expect(steps.map(({ isRight }) => isRight)).toEqual([true, null, true]);
  expect(steps[1]).toMatchObject({ predicted: '20', found: '23', why: { answer: 'My own words.\nOn two lines.' } });
});

it('heads a step only with what every student saw', () => {
  const [first, second] = [answersOf('A'), answersOf('B')];
  second.steps[0].found = 'Yes';
  expect(sharedTexts([first, second], 0)).toEqual({ question: 'More?', found: undefined, why: 'Why?' });
  expect(sharedTexts([first, second], 1).found).toBe('12');
});
