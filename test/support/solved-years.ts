import { yearCase } from './cases';
import { validPlan, WITHOUT_BOUND } from './solving';

const solved = new Map();

/** One of the small years with a plan, solved once for all tests of a file. Do not change it. */
export function solvedYear(number) {
  const busCase = yearCase(number);
  if (!solved.has(number))
    solved.set(
      number,
      validPlan(busCase, { effort: 'quick', ...WITHOUT_BOUND }).then((plan) => ({ busCase, plan })),
    );
  return solved.get(number);
}
