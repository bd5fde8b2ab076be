import { expect, test } from 'vitest';
import { BUILT_IN, entryOf } from '../../src/ui/lessons/catalogue';
import { storedProgress } from '../../src/ui/lessons/progress';

const opens = (entry, slot) =>
  storedProgress({ store: { list: () => [{ student: 's', slot }] }, students: { id: 's' } }, entry) !== undefined;

// The slots are those that the releases wrote.
test.each(['feeder.10umj5u', 'paper.7kl8j3'])(
  'answers in %s still open, though later steps read new figures',
  (slot) => {
    const entry = BUILT_IN.find(({ key }) => slot.startsWith(`${key}.`));
    expect(opens(entry, slot)).toBe(true);
    const steps = [...entry.file.steps, { ...entry.file.steps[0], show: [], explain: 'It began with {start.co2Kg}.' }];
    expect(opens(entryOf({ ...entry.file, steps }, true), slot), 'The stored plans lack that figure').toBe(false);
  },
);
