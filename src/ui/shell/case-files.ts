import type { Case } from '../../model/case';
import { planFor } from '../../model/provenance';
import type { Solved } from '../state';
import { fileStem, saveFile } from '../widgets/files';

export async function saveCaseFile(busCase: Case): Promise<void> {
  const { writeCaseFile } = await import('../../formats/files/case-file');
  saveFile(`${fileStem(busCase.name)}.case.json`, writeCaseFile(busCase));
}

export async function savePlanFile({ busCase, plan }: Solved): Promise<void> {
  const { writePlanFile } = await import('../../formats/files/case-file');
  saveFile(`${fileStem(busCase.name)}.plan.json`, writePlanFile(planFor(busCase, plan)));
}
