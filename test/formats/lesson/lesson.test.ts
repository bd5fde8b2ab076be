import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { FIGURE_NAMES } from '../../../src/formats/lessons/figures';
import { holds, parseSum, valueOf } from '../../../src/formats/lessons/formulas';
import { brokenClaims, guessField, markGuess } from '../../../src/formats/lessons/marking';
import { refuseStrayFields } from '../../../src/formats/lessons/parse-lesson';
import { plainText } from '../../../src/formats/lessons/prose';
import { parseCase } from '../../../src/model/validate-case';
import { BUILT_IN, entryOf } from '../../../src/ui/lessons/catalogue';
import { CONTROLS, Staging } from '../../../src/ui/lessons/staging';
import { exampleCase } from '../../support/cases';

const guide = readFileSync('docs/names.md', 'utf8');
const tutorial = readFileSync('docs/first-class.md', 'utf8');
const sample = JSON.parse(/```json\n(.*?)```/s.exec(tutorial)?.[1] ?? '');
const withStep = (changed: object) => ({ ...sample, steps: [{ ...sample.steps[0], ...changed }] });
const stepOf = (changed: object) => entryOf(withStep(changed)).lesson.steps[0];
const stagingOf = (file: object) => Staging.of(entryOf(file).lesson, async (id) => parseCase(exampleCase(id)));
const moments = { before: { cost: 100, buses: 2 }, now: { cost: 130, buses: 3, gap: 0.042 } };

describe('formulas', () => {
  it.each([
    ['now.cost - 1.1 * before.cost + 5', 25],
    ['-now.buses', -3],
    ['2*now.buses-before.buses', 4],
  ])('%s is %d', (sum, value) => expect(valueOf(parseSum(sum), moments)).toBeCloseTo(value));

  it.each([
    ['now.cost = 1.3 * before.cost', true],
    ['now.cost > 1.3 * before.cost', false],
    ['now.buses >= 3 and before.buses < 3', true],
    ['now.buses >= 3 and before.buses < 2', false],
    ['now.pvKw <= 1', false],
    ['start.cost >= 0', false],
  ])('%s is %s', (condition, truth) => expect(holds(condition, moments)).toBe(truth));

  it('fill in a text', () =>
    expect(plainText('**Up** {now.cost - before.cost} a [[duty|day]]', moments, 'EUR')).toBe('Up €30 a day'));

  it('in a text agree with their figures as those are shown', () => {
    const close = { before: { cost: 1277.6, voltage: 0.9544 }, now: { cost: 1376.4, voltage: 0.9596 } };
    const text = '{now.cost} less {before.cost} is {now.cost - before.cost}, and {before.voltage - now.voltage}';
    expect(plainText(text, close, 'EUR')).toBe('€1,376 less €1,278 is €98, and −0.006\u00a0pu');
  });
});

describe('marking', () => {
  it('follows the figures, not the file', () => {
    const swapped = { before: moments.now, now: moments.before };
    expect(markGuess(stepOf({}), 0, moments, 'EUR')).toEqual({ isRight: true, guessed: 'Yes', found: 'Yes' });
    expect(markGuess(stepOf({}), 0, swapped, 'EUR')).toEqual({ isRight: false, guessed: 'Yes', found: 'No' });
    expect(markGuess(stepOf({}), 0, { ...moments, now: { plans: 0 } }, 'EUR').isRight).toBeNull();
    expect(brokenClaims(stepOf({}), moments)).toEqual([]);
    expect(brokenClaims(stepOf({}), swapped)).toEqual(['now.cost > before.cost']);
  });

  it.each([
    ['now.voltage', { unit: 'pu', range: { min: 0, max: 1.5 } }],
    ['now.voltage - before.voltage', { unit: 'pu', range: { min: -1.5, max: 1.5 } }],
    ['now.buses + 2', { unit: '', range: { min: 2 } }],
    ['now.gap', { unit: '%', range: { min: 0, max: 100 } }],
    ['now.cost', { unit: '€', range: {} }],
  ])('knows what %s can be', (answer, field) => expect(guessField(answer, 'EUR')).toEqual(field));

  it.each([
    ['now.cost', 0, 1376, 1377],
    ['now.cost - before.cost', 0, 98, 100],
    ['now.cost - before.cost', 10, 88, 87],
    ['0.3333 * now.cost', 0, 459, 458],
    ['now.voltage', 0, 0.96, 0.959],
    ['now.gap', 0, 4.2, 4.3],
  ])('goes by %s as it is shown, within %d', (answer, within, right, wrong) => {
    const close = { before: { cost: 1277.6 }, now: { cost: 1376.4, voltage: 0.9596, gap: 0.04213 } };
    const step = stepOf({ predict: { ask: 'How much?', answer, within } });
    expect([right, wrong].map((guess) => markGuess(step, guess, close, 'EUR').isRight)).toEqual([true, false]);
  });

  it('takes a share in per cent, within its tolerance', () => {
    const step = stepOf({ predict: { ask: 'Gap?', answer: 'now.gap', within: 1 } });
    expect([3.1, 3.2, 5.2, 5.3].map((guess) => markGuess(step, guess, moments, '').isRight)).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });
});

it.each([
  [[], /not a Busbar lesson/],
  [{ ...sample, version: 2 }, /Update Busbar/],
  [{ ...sample, minutes: '5' }, /^minutes: .*Write 5/],
  [{ ...sample, steps: [] }, /from 1 to 30 steps/],
  [{ ...sample, steps: [null] }, /^steps\[0\]/],
  [{ ...sample, start: {} }, /^start: /],
  [{ ...sample, start: {}, case: { ...exampleCase('village'), stepMinutes: 0 } }, /^case\.stepMinutes/],
  [withStep({ claims: ['now.cost'] }), /^steps\[0\]\.claims\[0\]: .*must hold one of/],
  [withStep({ claims: ['now.cost > alert(1)'] }), /cannot be read/],
  [withStep({ explain: '{now.busses}' }), /Write "buses"/],
  [withStep({ explain: '{now.constructor}' }), /no figure named/],
  [withStep({ text: '{now.cost}' }), /cannot use "now"/],
  [withStep({ look: '[[volt]]' }), /no term named "volt"/],
  [withStep({ change: { set: { Battery: 5 } } }), /Write "battery"/],
  [withStep({ change: { set: { pv: 0 } } }), /Is a switch/],
  [withStep({ predict: { ask: '?' } }), /either "choices" or "answer"/],
  [withStep({ goal: 'now.buses = 1' }), /Needs a "task"/],
])('names the place and the cure of fault %#', (file, message) => expect(() => entryOf(file)).toThrow(message));

describe('staging', () => {
  it.each([
    [{ edit: { 'bus.wheels': 6 } }, /^steps\[0\]\.change: .*does not have/],
    [{ edit: { '__proto__.polluted': 1 } }, /does not have/],
    [{ edit: { 'bus.batteryKwh': -1 } }, /bus\.batteryKwh/],
    [{ set: { battery: 0 } }, /"battery" must be a number that is above 0/],
  ])('refuses change %#', (change, message) => expect(stagingOf(withStep({ change }))).rejects.toThrow(message));

  it('averages days by their probabilities, brings them back, and holds what was built', async () => {
    const day = (name: string, probability: number, pv: number[]) => ({ name, probability, pv, price: pv, load: pv });
    const scenarios = [day('a', 0.25, Array(24).fill(0.8)), day('b', 0.75, Array(24).fill(0.4))];
    const start = { example: 'village', edit: { scenarios }, days: 'average' };
    const staging = await stagingOf({ ...withStep({ change: { days: 'all', hold: true } }), start });
    const built = [{ stop: 'depot', pvKw: 7 }];
    expect(staging.after(0, []).busCase.scenarios).toMatchObject([{ probability: 1, pv: Array(24).fill(0.5) }]);
    expect(staging.after(1, [{ built }]).busCase).toMatchObject({ scenarios, fixed: { sites: built } });
  });
});

it('has a guide that names every lesson, figure and control', () => {
  for (const name of [...FIGURE_NAMES, ...CONTROLS.keys()]) expect(guide).toContain(`\`${name}\``);
  for (const { lesson } of BUILT_IN) {
    expect(guide.replace(/ +/g, ' ')).toContain(`| \`${lesson.id}\` | ${lesson.title} | ${lesson.minutes} |`);
    expect(lesson.minutes >= 5 && lesson.minutes <= 15).toBe(true);
  }
});

it.each([
  [{ change: undefined, chnage: { set: { sun: 50 } } }, /steps\[0\]\.chnage.*"change"/],
  [{ predict: { ask: 'How many?', answer: 'now.buses', withn: 1 } }, /Rename it to "within"/],
  [{ change: { sett: { sun: 50 } } }, /steps\[0\]\.change\.sett.*"set"/],
  [{ predict: { ask: 'How many?', answer: 'now.buses', tolerance: 1 } }, /predict\.tolerance.*"within"/],
])('refuses a new file with a stray field, which still opens where it is stored: %j', (changed, message) => {
  expect(() => refuseStrayFields(withStep(changed))).toThrow(message);
  expect(stepOf(changed).title).toBe(sample.steps[0].title);
});

it('finds no stray field in a built-in lesson, or in notes at the top of a file', () => {
  for (const { file } of BUILT_IN) expect(() => refuseStrayFields({ ...file, author: 'A teacher' })).not.toThrow();
});
