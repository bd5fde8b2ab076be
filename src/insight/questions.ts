import { hostingCapacity, HOUR_MINUTES, type Hosting } from '../analysis/hosting';
import { finish } from '../analysis/voltages';
import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { loadSolver } from '../solver/lp/model';
import { studyBlocks, type BlockStudy } from './blocks';
import { breakEvenPrices, type BreakEven } from './break-even';
import { costCurve } from './cost-curve';
import { cureWorths, type CureWorth } from './cure-worth';
import type { CostCurve, Decision } from './cut-lines';
import { decompose, type DecompositionOptions, type Round } from './decomposition';
import { fleetFloor, type FleetFloor } from './fleet';
import { replayDays, type DayOutcome, type OtherDays } from './replay';
import { sizeRanges, type SizeRange } from './size-ranges';
import { stochasticValues, type StochasticValues } from './stochastic';
import { worthOfPower, type Worth } from './worth';

/** What can be asked about a plan. An answer that is a list may come in parts, as it is found. */
export interface Questions {
  decomposition: { input: DecompositionOptions; answer: Round[] };
  costCurve: { input: Decision; answer: CostCurve };
  /** On one day type; the first if null. */
  worth: { input: number | null; answer: Worth[][] };
  breakEven: { input: null; answer: BreakEven[] };
  cures: { input: null; answer: CureWorth[] };
  /** By the hour, in one scenario of a plan of one day type. Null for a feeder that is too large. */
  hosting: { input: number; answer: Hosting | null };
  sizeRanges: { input: null; answer: SizeRange[] };
  fleetFloor: { input: null; answer: FleetFloor };
  blocks: { input: null; answer: BlockStudy };
  replay: { input: OtherDays; answer: DayOutcome[] };
  stochastic: { input: null; answer: StochasticValues };
}

export type Question = keyof Questions;
export type InputOf<Name extends Question> = Questions[Name]['input'];
export type AnswerOf<Name extends Question> = Questions[Name]['answer'];
export type PartOf<Name extends Question> = AnswerOf<Name> extends (infer Part)[] ? Part : never;

type Answerer<Name extends Question> = (
  busCase: Case,
  plan: Plan,
  input: InputOf<Name>,
  onPart?: (part: PartOf<Name>) => void,
) => AnswerOf<Name> | Promise<AnswerOf<Name>>;

const ANSWERERS: { [Name in Question]: Answerer<Name> } = {
  decomposition: decompose,
  costCurve,
  worth: (busCase, plan, day) => worthOfPower(busCase, plan, day ?? 0),
  breakEven: (busCase, plan, _, onPart) => breakEvenPrices(busCase, plan, onPart),
  cures: (busCase, plan, _, onPart) => cureWorths(busCase, plan, onPart),
  hosting: (busCase, plan, scenario) => finish(hostingCapacity(busCase, plan, scenario, HOUR_MINUTES)) ?? null,
  sizeRanges: (busCase, plan, _, onPart) => sizeRanges(busCase, plan, onPart),
  fleetFloor,
  blocks: studyBlocks,
  replay: replayDays,
  stochastic: stochasticValues,
};

/** Answers in the calling thread. The page asks through its planner instead. */
export async function answer<Name extends Question>(
  name: Name,
  { busCase, plan }: { busCase: Case; plan: Plan },
  input: InputOf<Name>,
  onPart?: (part: PartOf<Name>) => void,
): Promise<AnswerOf<Name>> {
  await loadSolver();
  return ANSWERERS[name](busCase, plan, input, onPart);
}
