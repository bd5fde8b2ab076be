// The library: the one door for programs. docs/library.md says what each of these does.
export { appraise, dieselCase, type AppraiseOptions } from './api/diesel';
export { InvalidPlanError, NoPlanError } from './api/errors';
export { example, examples } from './api/examples';
export { caseKey, readCase, readPlan, writeCase } from './api/files';
export { importCase, type Imported, type ImportFile, type ImportOptions } from './api/imports';
export { startWorkers, type WorkOptions } from './api/planner';
export { bendersRounds, shadowPrices, stochasticValues, type SitePrices } from './api/questions';
export { report, type ReportOptions } from './api/report';
export { badDay, check, margins, type BadDayResult, type CheckResult, type MarginOptions } from './api/risk';
export { solve, type Progress, type SolveOptions, type SolveResult } from './api/solve';
export { sweep, sweepCases, sweepInputs, type SweepOptions, type SweptPoint, type Vary } from './api/sweep';
export { lpModel, table, toCsv, type Table } from './api/tables';

export type { Appraisal } from './analysis/appraisal';
export type { BadDayOptions } from './analysis/bad-day/drawn-days';
export { writePlanFile as writePlan } from './formats/files/case-file';
export { ImportQuestion } from './formats/tabular/question';
export type { Round } from './insight/decomposition';
export type { MarginSearch } from './insight/margins';
export type { StochasticValues } from './insight/stochastic';
export type { Case } from './model/case';
export { InputError, type Fault } from './model/input-error';
export type { Plan } from './model/plan';
export { RELEASE as version } from './model/provenance';
export { parseCase, parsePlan } from './model/validate-case';
export type { Effort } from './solver/types';
