import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { jsonSchemas } from '../../scripts/json-schemas';
import { filesUnder } from '../../scripts/sources.js';
import { readCaseFile } from '../../src/formats/files/case-file';
import { workedCase, workedPlan } from '../support/worked-example';

const ajv = new Ajv({ strictTypes: false });
const [isCase, isPlan, isLesson] = jsonSchemas().map(({ source }) => ajv.compile(JSON.parse(source)));
const CHECKS = { 'busbar-case': isCase, 'busbar-plan': isPlan, 'busbar-lesson': isLesson };

/** Every case, plan and lesson in some data, however deep. */
const documentsIn = (data) =>
  data instanceof Object ? [...(data.format in CHECKS ? [data] : []), ...Object.values(data).flatMap(documentsIn)] : [];

test('the schemas accept the examples, the lessons, and all that the releases wrote', () => {
  const folders = ['public/examples', 'src/ui/lessons/built-in', 'test/fixtures/cases', 'test/fixtures/releases'];
  const formats = new Set();
  for (const file of filesUnder(folders).filter((name) => name.endsWith('.json')))
    for (const document of documentsIn(JSON.parse(readFileSync(file, 'utf8')))) {
      const accepts = CHECKS[document.format];
      expect(accepts(document) || accepts.errors, file).toBe(true);
      formats.add(document.format);
    }
  expect(formats.size).toBe(3);
});

test('they refuse a missing field, a wrong type and a number out of range', () => {
  const busCase = workedCase();
  expect([isCase(busCase), isPlan(workedPlan())]).toEqual([true, true]);
  for (const change of [{ trips: undefined }, { name: 7 }, { bus: { ...busCase.bus, socMax: 90 } }])
    expect(isCase({ ...busCase, ...change })).toBe(false);
  expect(isPlan({ ...workedPlan(), buses: [{ id: '1', depot: 'x', activities: [{ kind: 'nap' }] }] })).toBe(false);
});

test('a case may name its schema', () => {
  const bytes = Buffer.from(JSON.stringify({ $schema: 'case.schema.json', ...workedCase() }));
  expect(readCaseFile(bytes, (warning) => expect.fail(warning))).toEqual(workedCase());
});
