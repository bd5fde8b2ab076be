import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { caseSchema } from '../../src/model/case';

const read = (path) => v.parse(caseSchema, JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8')));

/** A fresh copy of an example, such as 'skovde-showcase'. */
export const exampleCase = (name) => read(`../../public/examples/${name}.json`);

/** A fresh copy of one of the six small cases. */
export const smallCase = (number) => read(`../fixtures/cases/small-${number}.json`);

/** A fresh copy of one of the four small cases of rules 14 to 25. */
export const rulesCase = (number) => read(`../fixtures/cases/rules-${number}.json`);

/** The daily costs of the small cases' optimal plans, each proven by an independent MILP. */
export const SMALL_OPTIMA = { 1: 504.795, 2: 393.529, 3: 518.918, 4: 349.798, 5: 496.593, 6: 352.533 };
export const RULES_OPTIMA = { 1: 539.445, 2: 537.543, 3: 466.896, 4: 825.077 };

/** A fresh copy of a case that has no plan or an awkward one, such as 'line-too-small'. */
export const faultCase = (name) => read(`../fixtures/faults/${name}.json`);

/** Fresh copies of the small cases of rules 26 to 30, and of rules 31 and 32. */
export const yearCase = (number) => read(`../fixtures/cases/year-${number}.json`);
export const marginCase = (number) => read(`../fixtures/cases/margin-${number}.json`);
export const YEAR_OPTIMA = { 1: 453.758, 2: 529.825, 3: 435.135, 4: 659.668 };
export const MARGIN_OPTIMA = { 1: 540.509, 2: 721.73 };
