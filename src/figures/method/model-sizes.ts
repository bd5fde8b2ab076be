import type { Row, Sheet } from '../kit/sheet';
import type { ModelSize } from '../../solver/types';
import { formatNumber } from '../format';

/** The paper's Table 4: binary, integer and continuous variables, and equality and inequality constraints. */
const PAPER: Partial<Record<ModelSize['name'], { columns: number; rows: number }>> = {
  master: { columns: 601_037 + 30 + 360_181_550, rows: 2_053_369 + 364_245_313 },
  subproblem: { columns: 271_025 + 665_313, rows: 253_385 + 1_366_752 },
};

const MODELS: Record<ModelSize['name'], [name: string, holds: string]> = {
  master: ['Master', 'for given duties'],
  subproblem: ['Subproblem', "ours is one scenario, the paper's all three"],
  'fine dispatch': ['Fine dispatch', "one scenario at the case's step"],
  bound: ['Lower bound', 'a relaxation of the whole problem'],
  exact: ['Exact model', 'the whole problem as one MILP'],
};

export function modelSizesSheet(models: readonly ModelSize[]): Sheet {
  const format = (count: number) => formatNumber(count, 0);
  const rows = (Object.keys(MODELS) as ModelSize['name'][]).flatMap((name): Row[] => {
    const [ours, theirs] = [models.find((model) => model.name === name), PAPER[name]];
    if (!ours && !theirs) return [];
    return [
      {
        cells: [...MODELS[name], ours?.columns ?? '–', theirs?.columns ?? '–', ours?.rows ?? '–', theirs?.rows ?? '–'],
      },
    ];
  });
  const master = models.find(({ name }) => name === 'master');
  const paperColumns = format(PAPER.master?.columns ?? NaN);
  return {
    name: 'model-sizes',
    title: master
      ? `Our master has ${format(master.columns)} variables; the paper's has ${paperColumns} for Skövde`
      : `The paper's master has ${paperColumns} variables`,
    note: "The paper's Table 4 is for Skövde, which took it 64 minutes. It has a charging variable for every pair of trips, site and time step. Here a search picks the duties first, so only real stays at a charger need variables, and voltage limits and cuts join only as they are broken.",
    columns: [
      { label: 'Model' },
      { label: 'Holds', under: true },
      { label: 'Our variables', format },
      { label: "Paper's variables", format },
      { label: 'Our constraints', format },
      { label: "Paper's constraints", format },
    ],
    rows,
  };
}
