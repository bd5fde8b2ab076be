import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { ImportQuestion } from '../../src/formats/import/import-result';
import { InputError, listFaults, quote } from '../../src/model/input-error';
import { withValueAt } from '../../src/model/paths';
import { caseFaults, caseFaultsOnPage } from '../../src/model/validate-case';
import { either, flagAside, optionName, wordsFor } from '../../src/model/wording';
import { smallCase } from '../support/cases';

const FLAG = /(^|[\s(])--[a-z]/;
const KEY = /\b[a-z]+[A-Z]\w*\b|\w\[\d*\]|"(start|end|lat|lon|probability|stops|sites|grid\.nodes)"/;

/** The texts of a source file that the page may show: all but the command's side of a choice of words. */
function pageTexts(path) {
  const texts = [];
  const visit = (node) => {
    const name = (node.expression ?? node.name)?.text;
    if (ts.isCallExpression(node) && ['either', 'optionName', 'flagAside'].includes(name))
      return node.arguments.slice(1).forEach(visit);
    if (name === 'LEVERS')
      return node.initializer?.expression.properties.forEach((lever) =>
        lever.initializer.elements.slice(1).forEach(visit),
      );
    if (name === 'flag' || (ts.isCallExpression(node) && name === 'parseZoneOption')) return;
    if (ts.isImportDeclaration(node) || (ts.isTypeNode(node) && !ts.isTemplateLiteralToken(node))) return;
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) texts.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest));
  return texts;
}

describe('the page’s words', () => {
  it('hold no flag in any text of the model or the importers', () => {
    const paths = ['src/model', 'src/formats']
      .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
      .filter((path) => path.endsWith('.ts') && readFileSync(path, 'utf8').includes('--'));
    expect(paths.length).toBeGreaterThan(10);
    expect(paths.flatMap(pageTexts).filter((text) => FLAG.test(text))).toEqual([]);
  });

  it('hold no key in any sentence of the checks across fields', () => {
    const paths = ['values', 'references', 'bus-types', 'days', 'tree', 'limits'].map(
      (name) => `src/model/checks/${name}.ts`,
    );
    expect(paths.flatMap(pageTexts).filter((text) => text.includes(' ') && KEY.test(text))).toEqual([]);
  });

  it('hold no key, whichever field is wrong', () => {
    const busCase = smallCase(4);
    const leaves = (value, path) =>
      typeof value === 'object'
        ? Object.entries(value)
            .slice(0, Array.isArray(value) ? 1 : undefined)
            .flatMap(([key, child]) => leaves(child, [...path, key]))
        : [path];
    const lines = leaves(busCase, []).flatMap((path) =>
      [undefined, 0, 7, 1e30, 'x'].flatMap((value) =>
        listFaults(caseFaultsOnPage(withValueAt(busCase, path, value)), 'page'),
      ),
    );
    expect(lines.length).toBeGreaterThan(200);
    expect(lines.filter((line) => KEY.test(line.replace(/\bk(Wh?|V)\b/g, '')) || /\p{Cc}/u.test(line))).toEqual([]);
  });

  it('give a time by the clock, where the command gives the file’s minutes', () => {
    const busCase = smallCase(4);
    Object.assign(busCase.trips[0], { start: 450, end: 30 });
    expect(listFaults(caseFaults(busCase))).toEqual([
      'trips[0].end (trip "1"): Must be later than "start", which is 450, but is 30. After midnight, add 1440.',
    ]);
    expect(listFaults(caseFaultsOnPage(busCase))).toEqual([
      'Trips, trip "1", Arrival: Must be later than Departure, which is 07:30, but is 00:30. After midnight, add 24 hours: 01:30 is 25:30.',
    ]);
  });

  it('name an option as each reader knows it, and leave a user’s text alone', () => {
    const error = new InputError(
      `${quote('a --b')} is odd. Give ${optionName('--time-zone')}.`,
      either('--rate', 'Rate'),
    );
    expect(error.message).toBe('--rate: "a --b" is odd. Give --time-zone.');
    expect(listFaults(error.faults, 'page')).toEqual(['Rate: "a --b" is odd. Give the time zone.']);
    const asked = new ImportQuestion('date', `One, or several${flagAside('--days')}?`);
    expect([asked.question, asked.message]).toEqual(['One, or several?', 'One, or several (--days)? Say with --date.']);
    expect(wordsFor('page', quote(either('a', 'b')))).toBe(quote(either('a', 'b')));
  });
});
