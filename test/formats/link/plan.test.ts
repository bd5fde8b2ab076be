import { expect, test } from 'vitest';
import { auditPlan } from '../../../src/audit/audit';
import { pack } from '../../../src/formats/files/link/packing';
import { readLink } from '../../../src/formats/files/link/read-link';
import { followRecipe, recipeNear } from '../../../src/formats/files/link/recipe';
import { writeLink } from '../../../src/formats/files/link/write-link';
import { NEUTRAL_LEVELS } from '../../../src/model/levels';
import { outlineOf } from '../../../src/model/outline';
import { solveInline } from '../../../src/solver/inline';
import { rulesCase, smallCase } from '../../support/cases';
import { planned, topUpCase } from '../../support/insight-cases';

const rebuild = (busCase, recipe) => followRecipe(busCase, recipe, solveInline);
const linked = (busCase) => ({ origin: { example: 'town', busCase }, base: busCase, levels: NEUTRAL_LEVELS });
const duties = ({ duties }) => duties.map(({ depot, type = 'bus', trips }) => [depot, type, trips].join()).sort();

test.each([
  ['small-4', smallCase(4)],
  ['rules-1', rulesCase(1)],
  ['rules-4', rulesCase(4)],
])('a link to %s gives back the duties, the chargers, and the cost', async (_, busCase) => {
  const sent = await planned(busCase);
  const { hash } = await writeLink({ case: linked(busCase), recipe: recipeNear(sent) });
  const { recipe } = await readLink(hash, async () => busCase);
  const { plan } = await rebuild(busCase, recipe);
  expect(auditPlan(busCase, plan).faults).toEqual([]);
  expect(outlineOf(plan).chargers).toEqual(outlineOf(sent.plan).chargers);
  expect(duties(outlineOf(plan))).toEqual(duties(outlineOf(sent.plan)));
  expect(plan.cost.total / sent.plan.cost.total).toBeCloseTo(1, 3);
});

test.each([
  ['too few trips', ['0', [[0, 0]], [], []]],
  ['a bus that is not out', ['05', [[0, 0]], [], []]],
  ['a depot that is not there', ['01', [[7, 0]], [], []]],
  ['a site that is not there', ['01', [[0, 0]], [], [[7, 0]]]],
  ['a charger type that is not there', ['01', [[0, 0]], [], [[0, 1]]]],
  ['thousands of chargers', ['01', [[0, 0]], [], Array(5000).fill([0, 0])]],
  ['no list', { picks: '01' }],
])('a plan with %s is passed over with a warning, and the case opens', async (_, code) => {
  const warnings = [];
  const link = await readLink(
    `#example=town&plan=${await pack(code)}&v=1`,
    async () => topUpCase(),
    (text) => warnings.push(text),
  );
  expect([link.case.base, link.recipe, warnings]).toEqual([
    topUpCase(),
    undefined,
    [expect.stringMatching(/planned anew/)],
  ]);
});

test('a code as documented gives its own duties, though others would be cheaper', async () => {
  const busCase = topUpCase();
  const costOf = async (code) => {
    const { recipe } = await readLink(`#example=town&plan=${await pack(code)}&v=1`, async () => busCase);
    return (await rebuild(busCase, recipe)).plan?.cost.total;
  };
  const atDepot = [0, 0];
  expect(await costOf(['01', [atDepot], [], [atDepot]])).toBeCloseTo(190, 1);
  expect(await costOf(['00', [atDepot, atDepot], [], [atDepot]])).toBeCloseTo(290, 1);
  expect(await costOf(['01', [atDepot], [], []])).toBeUndefined();
});
