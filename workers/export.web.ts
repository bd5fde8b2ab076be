import { expose } from 'comlink';
import { exportPlan } from '../src/formats/exports/export-plan';
import { parseCase } from '../src/model/validate-case';
import { exportLp } from '../src/solver/proof/export-lp';

/** The case being edited may hold faults. */
const exporter = { exportPlan, exportLp: (edited: unknown) => exportLp(parseCase(edited)) };
export type Exporter = typeof exporter;

expose(exporter);
