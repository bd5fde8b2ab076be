import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { readCaseFile, readCaseFileToEdit } from '../../src/formats/files/case-file';
import { lessonSchema } from '../../src/formats/lessons/lesson';
import { pack, unpack } from '../../src/formats/files/link/packing';
import { caseSchema } from '../../src/model/case';
import { InputError } from '../../src/model/input-error';
import { NEUTRAL_LEVELS } from '../../src/model/levels';
import { scaleMoney } from '../../src/model/money';
import { withValueAt } from '../../src/model/paths';
import { planSchema } from '../../src/model/plan';
import { infoOf } from '../../src/model/schema-nodes';
import { caseFaults, parseCase, parseCaseToOpen } from '../../src/model/validate-case';
import { caseBodySchema } from '../../src/persistence/records';
import { SMALL_OPTIMA, smallCase } from '../support/cases';
import { cleanSolve } from '../support/solving';

const bytes = (data) => new TextEncoder().encode(typeof data === 'string' ? data : JSON.stringify(data));
const withConnections = (busCase, maxKw) => ({ ...busCase, sites: busCase.sites.map((site) => ({ ...site, maxKw })) });

function unlimited(node, path = '') {
  if (node.wrapped) return unlimited(node.wrapped, path);
  if (node.type === 'variant') return node.options.flatMap((option) => unlimited(option, path));
  if (node.entries) return Object.entries(node.entries).flatMap(([key, field]) => unlimited(field, `${path}.${key}`));
  if (node.item) return infoOf(node)?.most ? unlimited(node.item, path) : [path];
  if (node.value) return unlimited(node.value, path);
  return node.type === 'number' && !(infoOf(node)?.limit?.most < Infinity) ? [path] : [];
}

describe('limits', () => {
  it('are stated for every number and list', () => {
    expect([caseSchema, planSchema, lessonSchema].flatMap((schema) => unlimited(schema))).toEqual([]);
  });

  it.each([
    ['sites.0.maxKw', 1e30, 'at most 10,000,000'],
    ['bus.price', 1e25, 'at most 1e13'],
    ['bus.lifeYears', 1e-300, 'from 0.1 to 1,000'],
    ['scenarios.0.price.3', -1e25, 'at most 1e11'],
  ])('refuse %s of %d, and a case that holds it still opens', (dotted, value, limit) => {
    const busCase = withValueAt(smallCase(4), dotted.split('.'), value);
    expect(() => readCaseFile(bytes(busCase))).toThrow(limit);
    expect(caseFaults(busCase).map(({ path }) => path.join('.'))).toEqual([dotted]);
    expect(v.parse(caseBodySchema, { origin: busCase, base: busCase, levels: NEUTRAL_LEVELS }).base).toEqual(busCase);
    expect([readCaseFileToEdit(bytes(busCase)), parseCaseToOpen(busCase)]).toEqual([busCase, busCase]);
  });

  it('take 200 charger types, and refuse a long list with one fault', () => {
    const busCase = smallCase(4);
    const copies = (item, length) => Array.from({ length }, (_, at) => ({ ...item, id: `${at}` }));
    expect(caseFaults({ ...busCase, chargerTypes: copies(busCase.chargerTypes[0], 200) })).toEqual([]);
    for (const [key, list] of Object.entries({
      chargerTypes: copies(busCase.chargerTypes[0], 1000),
      moreBusTypes: copies(busCase.bus, 1000),
      shapes: Array(300_000).fill({}),
      deadhead: { ...busCase.deadhead, table: Array(300_000).fill({}) },
    }))
      expect(caseFaults({ ...busCase, [key]: list }).map(({ path }) => path[0])).toEqual([key]);
  });

  it('refuse deep brackets in a file and in a link', async () => {
    const nested = (depth) => `{"format":"busbar-case","name":${'['.repeat(depth)}${']'.repeat(depth)}}`;
    expect(() => readCaseFile(bytes(nested(5000)))).toThrow(InputError);
    await expect(unpack(await pack(JSON.parse(nested(500))))).rejects.toThrow('nested');
  });

  it('leave the optimum true with the largest connections, at two million to the euro', async () => {
    const rate = 2e6;
    const busCase = parseCase(scaleMoney(withConnections(smallCase(4), 1e7), rate));
    const { plan } = await cleanSolve(busCase, { exact: true });
    expect(plan.cost.total / rate).toBeCloseTo(SMALL_OPTIMA[4], 1);
    expect(plan.lowerBound / rate).toBeLessThan(SMALL_OPTIMA[4] + 0.01);
  }, 30_000);
});
