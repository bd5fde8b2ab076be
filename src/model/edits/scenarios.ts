import type { Scenario } from '../case';

/** Scales the probabilities to add up to 1, or makes them equal if all are 0. */
export function normalised(scenarios: Scenario[]): Scenario[] {
  const sum = scenarios.reduce((total, { probability }) => total + probability, 0);
  return scenarios.map((scenario) => ({
    ...scenario,
    probability: sum > 0 ? scenario.probability / sum : 1 / scenarios.length,
  }));
}
