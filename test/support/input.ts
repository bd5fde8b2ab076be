import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../src/model/input-error';
import { caseFaults } from '../../src/model/validate-case';

export const bytesOf = (text) => new TextEncoder().encode(text);

/** The InputError that a call throws. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was not refused.');
}

const SCRAPS = [
  ...',;\t"\n:-.()[]=%\' 09',
  '',
  '\n\n',
  '1e999',
  '-1',
  '99999999',
  'NaN',
  '24:00',
  '__proto__',
  'é',
  '\u0000',
];

/** A text with a few stretches cut out, replaced or repeated. */
export const damaged = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(12), fc.option(fc.constantFrom(...SCRAPS))), {
      minLength: 1,
      maxLength: 5,
    })
    .map((edits) =>
      edits.reduce(
        (result, [at, length, scrap]) =>
          result.slice(0, at) + (scrap ?? result.slice(at, at + length).repeat(3)) + result.slice(at + length),
        text,
      ),
    );

/** Whatever it is given, `read` returns a valid case or throws an error fit to show. */
export function expectCaseOrRefusal(inputs, read, numRuns = 150) {
  const property = fc.property(inputs, (input) => {
    let busCase;
    try {
      busCase = read(input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void expect(error.message).toMatch(/^(?![^]*(undefined|\[object))[^]{15,}$/);
    }
    expect(caseFaults(busCase)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? numRuns) });
}
