import { expect, test } from 'vitest';
import { auditPlan } from '../../../src/audit/audit';
import { pack } from '../../../src/formats/link/packing';
import { readLink } from '../../../src/formats/link/read-link';
import { writeLink } from '../../../src/formats/link/write-link';
import { rebuild } from '../../../src/insight/rebuild';
import { NEUTRAL_LEVELS } from '../../../src/model/levels';
import { outlineOf } from '../../../src/model/outline';
import { solveInline } from '../../../src/solver/inline';
import { rulesCase, smallCase } from '../../support/cases';
import { planned, topUpCase } from '../../support/insight-cases';

const solve = (busCase, options) => solveInline(busCase, options);
const linked = (busCase) => ({ origin: { example: 'town', busCase }, base: busCase, levels: NEUTRAL_LEVELS });
const duties = ({ duties }) => duties.map(({ depot, type = 'bus', trips }) => [depot, type, trips].join()).sort();

test.each([
  ['small-4', smallCase(4)],
  ['rules-1', rulesCase(1)],
  ['rules-4', rulesCase(4)],
])('a link to %s gives back the duties, all that is built, and the cost', async (_, busCase) => {
  const sent = await planned(busCase);
  const { hash } = await writeLink({ case: linked(busCase), outline: outlineOf(sent) });
  const { outline } = await readLink(hash, async () => busCase);
  const { plan } = await rebuild(busCase, outline, solve);
  expect(auditPlan(busCase, plan).faults).toEqual([]);
  expect(outlineOf({ busCase, plan }).sites).toEqual(outlineOf(sent).sites);
  expect(duties(outlineOf({ busCase, plan }))).toEqual(duties(outlineOf(sent)));
  expect(plan.cost.total / sent.plan.cost.total).toBeCloseTo(1, 3);
});

test.each([
  ['too few trips', ['0', [[0, 0]], [], []]],
  ['a bus that is not out', ['05', [[0, 0]], [], []]],
  ['a depot that is not there', ['01', [[7, 0]], [], []]],
  ['a site that is not there', ['01', [[0, 0]], [], [[7, 0, 0, 1]]]],
  ['more PV than fits', ['01', [[0, 0]], [], [[0, 501, 0, 1]]]],
  ['a billion chargers', ['01', [[0, 0]], [], [[0, 0, 0, 1e9]]]],
  ['no list', { picks: '01' }],
])('a plan with %s is passed over with a warning, and the case opens', async (_, code) => {
  const warnings = [];
  const link = await readLink(
    `#example=town&plan=${await pack(code)}&v=1`,
    async () => topUpCase(),
    (text) => warnings.push(text),
  );
  expect([link.case.base, link.outline, warnings]).toEqual([
    topUpCase(),
    undefined,
    [expect.stringMatching(/planned anew/)],
  ]);
});

test('a code as documented gives its own sizes, though others would be cheaper', async () => {
  const busCase = topUpCase();
  const planOf = async (built) => {
    const hash = `#example=town&plan=${await pack(['01', [[0, 0]], [], built])}&v=1`;
    return (await rebuild(busCase, (await readLink(hash, async () => busCase)).outline, solve))?.plan;
  };
  expect((await planOf([[0, 100, 0, 1]])).cost.total).toBeCloseTo(190, 1);
  expect((await planOf([[0, 60, 0, 1]])).cost.total).toBeCloseTo(110 + 18 + 70, 1);
  // Sizes that cannot work are chosen anew.
  expect((await planOf([[0, 0, 0, 1]])).sites).toMatchObject([{ pvKw: expect.closeTo(100, 1) }]);
  expect(await planOf([])).toBeUndefined();
});
