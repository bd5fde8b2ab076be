import { Lessons } from '../../src/ui/lessons/lessons';
import { settled } from './page';

const step = (price) => ({
  title: `Buses at ${price}`,
  text: 'It costs {start.cost}.',
  predict: { ask: 'What will it cost?', answer: 'now.cost' },
  change: { set: { 'bus-price': price } },
  explain: 'It costs {now.cost}.',
});

export const LESSON = {
  format: 'busbar-lesson',
  version: 1,
  id: 'prices',
  title: 'Prices',
  summary: '',
  minutes: 5,
  start: { example: 'village' },
  steps: [step(200_000), step(300_000)],
};

export async function begun(page, file = LESSON) {
  const lessons = new Lessons(page);
  lessons.start(await lessons.prepare(file));
  await settled(page);
  return lessons;
}

/** Takes one step, up to its explanation. */
export async function takeStep(page, guess = 1) {
  const lessons = new Lessons(page);
  if (lessons.run.phase === 'explain') lessons.run.advance();
  lessons.run.guess(guess);
  lessons.stage();
  await settled(page);
}
