import type { Case, Scenario } from '../case';
import { orNone, withFields } from '../paths';
import { freshName } from './fresh-name';

/** Scales the probabilities to add up to 1, or makes them equal if all are 0. */
export function normalised(scenarios: Scenario[]): Scenario[] {
  const sum = scenarios.reduce((total, { probability }) => total + probability, 0);
  return scenarios.map((scenario) => ({
    ...scenario,
    probability: sum > 0 ? scenario.probability / sum : 1 / scenarios.length,
  }));
}

/**
 * The case with other scenarios. A day type that lists a name gets its `heirs`, if they are there. One that is left with
 * none can have any.
 */
export function withScenarios(busCase: Case, scenarios: Scenario[], heirs = (name: string) => [name]): Case {
  const names = new Set(scenarios.map(({ name }) => name));
  const days = busCase.days?.map((day) =>
    withFields(day, { scenarios: orNone(day.scenarios?.flatMap(heirs).filter((name) => names.has(name)) ?? []) }),
  );
  return withFields(busCase, { scenarios, days });
}

/** Whether some day type has scenarios of its own. */
export const hasSeasons = ({ days }: Case): boolean => days?.some(({ scenarios }) => scenarios) ?? false;

/** Draws around one scenario replace them all. With seasons they replace that one alone, on its day types. */
export function withDraws(busCase: Case, around: Scenario, draws: Scenario[]): Case {
  if (!hasSeasons(busCase)) return withScenarios(busCase, draws);
  const taken = busCase.scenarios.map(({ name }) => name);
  const own = draws.map((draw) => {
    const name = `${around.name}, ${draw.name}`;
    return {
      ...draw,
      name: taken.includes(name) ? freshName(`${name}.`, taken) : name,
      probability: draw.probability * around.probability,
    };
  });
  return withScenarios(
    busCase,
    busCase.scenarios.flatMap((scenario) => (scenario.name === around.name ? own : scenario)),
    (name) => (name === around.name ? own.map((draw) => draw.name) : [name]),
  );
}
