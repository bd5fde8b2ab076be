// What the page asks about a plan. Each holds its duties and chargers, and chooses the rest anew.
import type { Round } from '../insight/decomposition';
import type { AnswerOf, InputOf, Question } from '../insight/questions';
import type { StochasticValues } from '../insight/stochastic';
import type { Worth } from '../insight/worth';
import type { Case } from '../model/case';
import { InputError } from '../model/input-error';
import type { Plan, Solved } from '../model/plan';
import { parseSolved } from './files';
import { checked, oneOf } from './options';
import { withPlanner, WORK_RULES, type WorkOptions } from './planner';

async function ask<Name extends Question>(
  name: Name,
  solved: Solved,
  input: InputOf<Name>,
  options: WorkOptions,
): Promise<AnswerOf<Name>> {
  const { signal } = checked(options, WORK_RULES);
  try {
    return await withPlanner(options, (planner) => planner.ask(name, solved, input, { signal }));
  } catch (error) {
    signal?.throwIfAborted();
    // An error loses its class on leaving a worker.
    throw error instanceof Error && error.name === 'InputError' ? new InputError(error.message) : error;
  }
}

export interface SitePrices {
  /** A stop id. */
  site: string;
  /** One for each period of the case's prices. */
  periods: Worth[];
}

/** What one kWh more would cost at each site and time, and why. `day` is a day type's id; the first if left out. */
export async function shadowPrices(
  busCase: Case,
  plan: Plan,
  options: WorkOptions & { day?: string } = {},
): Promise<SitePrices[]> {
  const solved = parseSolved(busCase, plan);
  const ids = solved.busCase.days?.map(({ id }) => id) ?? [];
  const rule = { ...oneOf(ids), ...(!ids.length && { expected: 'left out, since the case has no day types' }) };
  const { day, ...work } = checked(options, { ...WORK_RULES, day: rule });
  const bySite = await ask('worth', solved, day === undefined ? null : ids.indexOf(day), work);
  return solved.busCase.sites.map(({ stop }, site) => ({ site: stop, periods: bySite[site] }));
}

/** The value of the stochastic solution (`vss`) and of perfect information (`evpi`), in money a day. */
export const stochasticValues = async (
  busCase: Case,
  plan: Plan,
  options: WorkOptions = {},
): Promise<StochasticValues> => ask('stochastic', parseSolved(busCase, plan), null, options);

/** The passes of the Benders decomposition, from no cuts. */
export const bendersRounds = async (busCase: Case, plan: Plan, options: WorkOptions = {}): Promise<Round[]> =>
  ask('decomposition', parseSolved(busCase, plan), {}, options);
