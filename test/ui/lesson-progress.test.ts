import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { BUILT_IN } from '../../src/ui/lessons/catalogue';
import { loadProgress } from '../../src/ui/lessons/progress';

// The page's state starts its workers when it is loaded.
vi.mock('../../src/ui/state', () => ({}));

const stored = JSON.parse(readFileSync('test/fixtures/release-1.0/lesson-progress.json', 'utf8'));

it.each(Object.keys(stored))('opens %s, as the first release stored it', (key) => {
  vi.stubGlobal('localStorage', { getItem: (key) => stored[key] ?? null });
  const entry = BUILT_IN.find(({ lesson }) => key.includes(`.${lesson.id}.`));
  const [{ step, records }, progress] = [JSON.parse(stored[key]), loadProgress(entry)];
  expect(progress.step).toBe(step);
  expect(progress.records.slice(0, records.length)).toEqual(records);
  expect(progress.records).toHaveLength(entry.lesson.steps.length + 1);
});
