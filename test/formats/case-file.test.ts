import { expect, it } from 'vitest';
import {
  readCaseFile,
  readCaseFileToEdit,
  readPlanFile,
  writeCaseFile,
  writePlanFile,
} from '../../src/formats/files/case-file';
import { toCsv } from '../../src/model/csv-out';
import { bytesOf, damaged, expectCaseOrRefusal, refusal } from '../support/input';
import { workedCase, workedPlan } from '../support/worked-example';

const busCase = { ...workedCase(), name: 'Skövde – Södra' };
const text = writeCaseFile(busCase);
const windows1252 = (some) => Buffer.from(some.replace('–', '\u0096'), 'latin1');

it.each([
  ['UTF-8', bytesOf(text)],
  ['UTF-8 with a mark and Windows line ends', bytesOf(`\ufeff${text.replaceAll('\n', '\r\n')}\u001a`)],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', windows1252(text)],
  ['UTF-8 with a space after an id', bytesOf(text.replace('"root": "root"', '"root": "root "'))],
  ['a code fence', bytesOf(`\`\`\`json\n${text}\`\`\`\n`)],
])('reads a case saved in %s', (_, bytes) => expect(readCaseFile(bytes)).toEqual(busCase));

it.each([
  ['an arrival before its departure', { trips: busCase.trips.with(0, { ...busCase.trips[0], end: 1 }) }],
  ['no trips', { trips: [] }],
  ['a depot that is no stop', { depots: ['gone'] }],
])('a case saved with %s is refused, but opens whole to be edited', (_, fault) => {
  const saved = bytesOf(writeCaseFile({ ...busCase, ...fault }));
  expect(() => readCaseFile(saved)).toThrow(Object.keys(fault)[0]);
  expect(readCaseFileToEdit(saved)).toEqual({ ...busCase, ...fault });
});

it.each([
  [{ stepMinutes: 'ten' }, /stepMinutes/],
  [{ driverPerHuor: 5 }, /driverPerHour/],
  [{ scenarios: [] }, /at least one scenario/],
  [{ scenarios: Array(5000).fill(busCase.scenarios[0]) }, /the limit is/],
])('a case that Data could not mend is not opened to be edited (%#)', (fault, message) => {
  expect(() => readCaseFileToEdit(bytesOf(JSON.stringify({ ...busCase, ...fault })))).toThrow(message);
});

it('reads back a plan that it wrote', () => {
  expect(readPlanFile(bytesOf(writePlanFile(workedPlan())))).toEqual(workedPlan());
});

it.each([
  ['{\n  "a": 1\n  "b": 2\n}', /^line 3, column 3: .*missing comma/],
  ['{\n  "a": 1,\n}', /^line 3, column 1: .*comma after the last/],
  ['{\n  // note\n  "a": 1}', /^line 2, column 3: .*Remove the comment/],
  ['{ "a": [1, 2', /ends too soon/],
  ['from,to\na,b', /not JSON.*Import it/],
  [' \n', /empty/],
  ['['.repeat(100_000), /not valid JSON/],
])('places a syntax error: %#', (broken, pattern) => {
  expect(refusal(() => readCaseFile(bytesOf(broken))).message).toMatch(pattern);
});

it('refuses a file past the limit, and one in an unknown code page', () => {
  expect(refusal(() => readCaseFile(new Uint8Array(51 * 1024 * 1024))).message).toContain('limit is 50 MB');
  expect(refusal(() => readCaseFile(Buffer.from('{"name":"\xcc\xee\xf1\xea"}', 'latin1'))).message).toContain('UTF-8');
});

it('gives a valid case or a clear error for a damaged file', () => {
  expectCaseOrRefusal(damaged(text), (input) => readCaseFile(bytesOf(input)));
});

it('keeps text from running as a formula in CSV', () => {
  expect(
    toCsv(
      ['a', 'b'],
      [
        ['=1+1', -3],
        ['-3', ' @x'],
        ['x,"y', undefined],
      ],
    ),
  ).toBe(`a,b\n"'=1+1",-3\n-3,"' @x"\n"x,""y",\n`);
});

it('refuses a case that is part UTF-8 and part Windows-1252', () => {
  const at = text.indexOf('vde');
  const mixed = Buffer.concat([windows1252(text.slice(0, at)), bytesOf(text.slice(at))]);
  expect(refusal(() => readCaseFile(mixed)).message).toContain('Save it as UTF-8');
});
