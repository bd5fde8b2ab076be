import { expect, it } from 'vitest';
import { holds } from '../../src/formats/lessons/formulas';
import { brokenClaims, markGuess } from '../../src/formats/lessons/marking';
import { followRecipe } from '../../src/formats/files/link/recipe';
import { answer } from '../../src/insight/questions';
import { isSameProblem } from '../../src/model/same-case';
import { parseCase } from '../../src/model/validate-case';
import { writeKey } from '../../src/report/lesson-sheets';
import { solveInline } from '../../src/solver/inline';
import { BUILT_IN } from '../../src/ui/lessons/catalogue';
import { Staging } from '../../src/ui/lessons/staging';
import { taskText } from '../../src/ui/lessons/task-text';
import { workThrough } from '../../src/ui/lessons/work-through';
import { exampleCase } from '../support/cases';
import { cleanSolve, WITHOUT_BOUND } from '../support/solving';

const seed = Number(process.env.LESSON_SEED ?? 1);
const needsBound = ({ figures }) => figures.includes('gap') || figures.includes('lowerBound');
// Those that need bounds go first, so that the others can share their solves.
const LESSONS = BUILT_IN.map(({ lesson }) => lesson).sort((a, b) => needsBound(b) - needsBound(a));
const solved = [];

/** The cases whose bound a lesson reads. The bound is a third of a solve or more, and changes no plan. */
function boundCases({ steps }, staging) {
  const counts = steps.flatMap((step, index) =>
    [...JSON.stringify(step).matchAll(/(start|before|now)\.(gap|lowerBound)/g)].map(
      ([, moment]) => ({ start: 0, before: index, now: index + 1 })[moment],
    ),
  );
  return counts.map((count) => staging.after(count, []).busCase);
}

async function solveOnce(busCase, effort, withBound) {
  let known = solved.find((each) => each.effort === effort && isSameProblem(each.busCase, busCase));
  if (!known) {
    const { plan } = await cleanSolve(busCase, { effort, seed, params: withBound ? {} : WITHOUT_BOUND });
    solved.push((known = { busCase, effort, plan }));
  }
  return known.plan;
}

it.each(LESSONS)('all that lesson $id claims is true of the real solves', async (lesson) => {
  const staging = await Staging.of(lesson, async (id) => parseCase(exampleCase(id)));
  const bounded = boundCases(lesson, staging);
  let readings;
  const planner = {
    async make(busCase, recipe) {
      const withBound = bounded.some((other) => isSameProblem(other, busCase));
      const plan = recipe.effort
        ? await solveOnce(busCase, recipe.effort, withBound)
        : (await followRecipe(busCase, recipe, solveInline)).plan;
      return plan ? { busCase, plan, recipe } : undefined;
    },
    solve: (busCase, options) => solveInline(busCase, options),
    decompose: (plan) => answer('decomposition', plan, {}),
  };
  for await (readings of workThrough(lesson, staging, planner))
    // A step is read when it is taken, and again later, when its plan may have gained from another's.
    for (const [index, step] of lesson.steps.slice(0, readings.length - 1).entries()) {
      const moments = { start: readings[0], before: readings[index], now: readings[index + 1] };
      const place = `"${step.title}", with ${JSON.stringify(moments)}`;
      expect(step.claims.length, place).toBeGreaterThan(0);
      expect.soft(brokenClaims(step, moments), place).toEqual([]);
      expect.soft(markGuess(step, 0, moments, 'EUR').isRight, `Some answer fits ${place}`).not.toBeNull();
      if (step.goal) expect.soft(holds(step.goal, moments), `The goal of ${place}`).toBe(true);
    }

  const tasks = lesson.steps.map((step) => taskText(step, 'EUR'));
  const key = writeKey({ lesson, tasks, readings, currency: 'EUR', address: '' });
  const text = key
    .slice(key.indexOf('<h2>Answers'))
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');
  if (process.env.PRINT_LESSONS) console.log(text);
  expect(text, 'A figure is missing').not.toMatch(/[–…{}]/);
});
