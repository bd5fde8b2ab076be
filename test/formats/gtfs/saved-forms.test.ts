import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/model/input-error';
import { caseFaults } from '../../../src/model/validate-case';
import { importTown, TOWN } from '../../support/gtfs';

const eachCell = (text, change, separator = ',') =>
  text.replace(/^.+$/gm, (line) =>
    line
      .split(/,(?! )/)
      .map(change)
      .join(separator),
  );
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const amPm = (_, hour, rest) => (hour > 23 ? `${hour}${rest}` : `${hour % 12 || 12}${rest} ${hour < 12 ? 'AM' : 'PM'}`);

const FORMS = {
  'a byte-order mark and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'UTF-16': utf16,
  'UTF-16, big-endian and longer than a block': (text) => utf16(text.replaceAll('\n', '\n'.repeat(9000))).swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'semicolons and decimal commas': (text) => eachCell(text, (cell) => cell.replace('.', ','), ';'),
  tabs: (text) => eachCell(text, (cell) => cell, '\t'),
  'padded cells': (text) => eachCell(text, (cell) => ` ${cell} `),
  'every cell quoted': (text) => eachCell(text, (cell) => `"${cell.replaceAll('"', '')}"`),
  'a title and empty rows': (text) => `sep=,\nOur feed\n\n${text.replaceAll('\n', '\n,,,\n')}`,
  'a header in words': (text) => text.replace(/^.*/, (header) => header.toUpperCase().replaceAll('_', ' ')),
  'AM and PM': (text) => text.replace(/(\d+)(:\d\d:\d\d)/g, amPm),
  'times with dots and no seconds': (text) => text.replace(/(\d+):(\d\d):00/g, '$1.$2'),
  'a spreadsheet’s 24:10': (text) => text.replaceAll('24:10:00', '1900-01-01 00:10:00'),
  'full-width digits': (text) =>
    text.replace(/08:00:00|20250303|55\.03/g, (cell) => cell.replace(/\d/g, (digit) => '０１２３４５６７８９'[digit])),
  'decomposed accents and no-break spaces': (text) => text.normalize('NFD').replace('Square A', 'Square\u00a0A'),
  'ISO dates': (text) => text.replace(/(2025)(\d\d)(\d\d)/g, '$1-$2-$3'),
  'rows in reverse': (text) => text.replace(/\n([^]*)/, (_, rows) => `\n${rows.split('\n').reverse().join('\n')}`),
  'every row twice': (text) => text + text,
  'zeros dropped from ids in one file': (text) => text.replace(/,0(\d,\d+)$/gm, ',$1'),
  'a line break in a quoted cell': (text) => text.replace('"Square, Hospital"', '"Square,\nHospital"'),
  'a quote that never closes': (text) => text.replace('"Square, Hospital"', '"Square'),
  'a stray quote': (text) => text.replace('"Square, Hospital"', '"The" Square'),
};

describe('a feed saved another way', () => {
  it.each(Object.entries(FORMS))('gives the same case with %s', async (_, save) => {
    const saved = Object.fromEntries(Object.entries(TOWN).map(([name, text]) => [name, save(text)]));
    expect((await importTown(saved)).case).toEqual((await importTown()).case);
  });
});

it.each(['"Hospital, East', 'Hospital, East"', '"The "Hospital", East"', '"Hospital,"55.06"'])(
  'refuses the stop name %s, which would shift its position',
  async (name) => {
    const stops = TOWN['stops.txt'].replace(name.includes('55') ? 'Hospital,55.06' : 'Hospital', name);
    await expect(importTown({ 'stops.txt': stops })).rejects.toThrow(/^stops.txt, line 5: A stray quote/);
  },
);

it('reads an id whose first accent comes late in a long table, or asks for its code page', async () => {
  const late = (name) => TOWN[name].replace('\n', `\n${',,,,\n'.repeat(60_000)}`).replaceAll('late', 'spät');
  const tables = (encoding) =>
    Object.fromEntries(['trips.txt', 'stop_times.txt'].map((name) => [name, Buffer.from(late(name), encoding)]));
  expect((await importTown(tables('utf8'))).case.trips.map(({ id }) => id)).toContain('spät');
  await expect(importTown(tables('latin1'))).rejects.toMatchObject({ flag: '--encoding' });
});

it('gives a valid case or a clear error for any damage to a feed', async () => {
  const junk = fc.oneof(
    fc.constantFrom('', '"', ',', '\n', '-1', '0', '1e99', '999:00:00', '99991231', '__proto__', '\0', '01', 'out'),
    fc.string({ unit: 'binary', maxLength: 8 }),
  );
  const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(TOWN)), fc.nat(), junk), {
    minLength: 1,
    maxLength: 6,
  });
  const outcomes = { cases: 0, errors: 0 };
  const property = fc.asyncProperty(edits, async (changes) => {
    const tables = { ...TOWN };
    for (const [name, position, text] of changes) {
      const parts = tables[name].split(/([,\n])/);
      tables[name] = parts.with(position % parts.length, text).join('');
    }
    const result = await importTown(tables).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
    else expect(caseFaults(result.case)).toEqual([]);
    // A fault with a path is one in the case that the import made, and none of the user's.
    expect(result.faults?.flatMap((fault) => fault.path) ?? []).toEqual([]);
    outcomes[result instanceof Error ? 'errors' : 'cases']++;
  });
  await fc.assert(property, { seed: 4, numRuns: 400 });
  expect(Math.min(outcomes.cases, outcomes.errors)).toBeGreaterThan(40);
});
