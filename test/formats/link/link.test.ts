import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyChanges, changesBetween } from '../../../src/formats/files/link/changes';
import { LONGEST_LINK } from '../../../src/formats/files/link/link';
import { readLink } from '../../../src/formats/files/link/read-link';
import { writeLink } from '../../../src/formats/files/link/write-link';
import type { Case } from '../../../src/model/case';
import { InputError } from '../../../src/model/input-error';
import { NEUTRAL_LEVELS } from '../../../src/model/levels';
import { parseCase } from '../../../src/model/validate-case';

const skovde = parseCase(JSON.parse(readFileSync('public/examples/skovde.json', 'utf8')));
const read = (hash: string) => readLink(hash, async (id) => (id === 'skovde' ? skovde : undefined));
const fromExample = (base: Case, levels = NEUTRAL_LEVELS) => ({
  origin: { example: 'skovde', busCase: skovde },
  base,
  levels,
});
const custom = (busCase: Case) => ({ origin: { busCase }, base: busCase, levels: NEUTRAL_LEVELS });
const packed = (json: string) => deflateSync(json).toString('base64url');
const smallBattery = { ...skovde, bus: { ...skovde.bus, batteryKwh: 200 } };

describe('a link of version 1', () => {
  const HASH =
    '#example=skovde&set.bus.batteryKwh=200&level.sun=1.5&view=grid&scenario=2&minute=1084&select=node:18&hide=pv,sun&lesson=fleet&v=1';
  const link = {
    case: fromExample(smallBattery, { ...NEUTRAL_LEVELS, sun: 1.5 }),
    tab: 'grid',
    scenario: 1,
    minute: 1084,
    selection: { kind: 'node' as const, id: '18' },
    hiddenControls: ['pv', 'sun'],
    lesson: 'fleet',
  };

  it('is written and read as documented', async () => {
    expect(await writeLink(link)).toEqual({ hash: HASH, leftOut: [] });
    expect(await read(HASH)).toEqual(link);
  });

  it.each([
    ['a full stop', `${HASH}.`],
    ['a bracket', `${HASH}).`],
    ['escaped ampersands', HASH.replaceAll('&', '&amp;')],
    ['a line break', `${HASH.slice(0, 30)}%0D%0A${HASH.slice(30)}`],
    ['a second escaping', `#${HASH.slice(1).replaceAll('=', '%3D').replaceAll('&', '%26')}`],
    ['a field of a later release', HASH.replace('#', '#zoom=2&')],
  ])('survives %s', async (_, hash) => expect(await read(hash)).toEqual(link));

  it('is refused wherever it is cut short', async () => {
    for (let length = 2; length < HASH.length; length++)
      await expect(read(HASH.slice(0, length))).rejects.toThrow(/cut short/);
  });
});

describe('the case in a link', () => {
  it('keeps edits of every kind', async () => {
    const base: Case = {
      ...skovde,
      description: undefined,
      name: 'Å & (b) #1 = 100% +',
      trips: skovde.trips.slice(1),
      rules: { ...skovde.rules, middayDepot: true },
      grid: { ...skovde.grid, model: 'ac' },
      feedInPerMwh: -1e-7,
      fixed: { sites: [{ stop: 'depot', chargers: { '50 kW': 2 } }] },
    };
    const selection = { kind: 'site' as const, id: 'a b:c&d)%20.' };
    const link = await read((await writeLink({ case: fromExample(base), selection })).hash);
    expect(link.case?.base).toEqual(base);
    expect(link.selection).toEqual(selection);
  });

  it('may be a whole custom case, with a lesson file', async () => {
    const link = { case: { ...custom(skovde), base: smallBattery }, lesson: { title: 'Mine' } };
    expect(await read((await writeLink(link)).hash)).toMatchObject(link);
  });

  it('is left out where it does not fit, and the link then asks for the file', async () => {
    const trips = Array.from({ length: 6000 }, (_, at) => ({ ...skovde.trips[0], id: `${at}`, km: 9 + Math.sin(at) }));
    const { hash, leftOut } = await writeLink({ case: custom({ ...skovde, trips }), tab: 'grid' });
    expect([hash, leftOut]).toEqual(['#case=file&view=grid&v=1', ['case']]);
    await expect(read(hash)).rejects.toThrow(/Ask for the case as a file/);
  });

  it('notices a changed character', async () => {
    const { hash } = await writeLink({ case: custom(skovde) });
    for (let at = 20; at < hash.length - 20; at += 499) {
      const changed = hash.slice(0, at) + (hash[at] === 'A' ? 'B' : 'A') + hash.slice(at + 1);
      await expect(read(changed)).rejects.toThrow(/damaged/);
    }
  });
});

it.each([
  ['#example=skovde&v=2', /newer Busbar/],
  ['#example=mars&v=1', /"mars"/],
  ['#example=skovde&set.bus.batteryKwh=-5&v=1', /bus\.batteryKwh: Must be/],
  ['#example=skovde&set.bus.batteryKwh=&v=1', /not a number/],
  ['#example=skovde&set.bus.wheels=6&v=1', /does not have/],
  ['#example=skovde&set.trips.length=0&v=1', /does not have/],
  ['#example=skovde&set.trips.999999999=1&v=1', /does not have/],
  ['#example=skovde&set.__proto__.polluted=1&v=1', /does not have/],
  ['#example=skovde&set.constructor.prototype.polluted=1&v=1', /does not have/],
  [`#example=skovde&changes=${packed('[[["__proto__"],{"polluted":1}]]')}&v=1`, /does not have/],
  [`#example=skovde&changes=${packed('[[[["__proto__"]],1]]')}&v=1`, /damaged/],
  ['#example=skovde&level.sun=-1&v=1', /has faults/],
  ['#example=skovde&level.__proto__=1&v=1', /no level/],
  ['#set.bus.batteryKwh=200&v=1', /no case/],
  ['#case=%%%&v=1', /damaged/],
  [`#case=${packed('{"__proto__":{"polluted":1}}')}&v=1`, /not a Busbar case/],
  [`#case=${packed(' '.repeat(20e6))}&v=1`, /unpacks to more than 4 MB/],
  [`#case=${'A'.repeat(LONGEST_LINK)}&v=1`, /too long/],
])('refuses bad link %#', async (hash, message) => {
  const error = await read(hash).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect({}).not.toHaveProperty('polluted');
});

it('finds changes that turn any value into any other', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.integer({ min: 0, max: 2 }),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b', '0'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  const holds = (one: unknown, other: unknown) =>
    void expect(applyChanges({ one }, changesBetween({ one }, { one: other }))).toEqual({ one: other });
  fc.assert(fc.property(value, value, holds), { seed: 1, numRuns: 500 });
});
