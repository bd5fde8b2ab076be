// Prints the solves of the opening example and of its diesel yardstick. It runs in the root of the checkout.
import { readFileSync } from 'node:fs';
import { toPrepared } from '../src/insight/prepared';
import { dieselOnlyCase } from '../src/model/diesel-only';
import { parseCase } from '../src/model/validate-case';
import { solveInline } from '../src/solver/inline';
import { EXAMPLES } from '../src/model/examples';

const opening = parseCase(JSON.parse(readFileSync(`public/examples/${EXAMPLES[0].id}.json`, 'utf8')));
const prepared = [];
for (const busCase of [opening, dieselOnlyCase(opening)].filter((each) => each !== undefined)) {
  const result = await solveInline(busCase);
  if (result.status !== 'solved') throw new Error(`The solve of "${busCase.name}" ended as ${result.status}.`);
  prepared.push(toPrepared(busCase, result));
}
console.log(JSON.stringify(prepared));
