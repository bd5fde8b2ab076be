import { expose } from 'comlink';
import { exportPlan } from '../src/formats/files/exports/export-plan';
import { parseCase } from '../src/model/validate-case';
import { exportLp } from '../src/solver/proof/export-lp';

/** Without it, Excel misreads every accent. GTFS allows it too. */
const BYTE_ORDER_MARK = '\ufeff';

/** Each chunk becomes a Blob at once, which the browser keeps outside the tab's heap. */
function exportTable(...request: Parameters<typeof exportPlan>): { file: Blob; notes: string[] } {
  const { csv, notes } = exportPlan(...request);
  return { file: new Blob([BYTE_ORDER_MARK, ...Array.from(csv, (chunk) => new Blob([chunk]))]), notes };
}

/** The case being edited may hold faults. */
const exporter = { exportTable, exportLp: (edited: unknown) => [...exportLp(parseCase(edited))].join('') };
export type Exporter = typeof exporter;

expose(exporter);
