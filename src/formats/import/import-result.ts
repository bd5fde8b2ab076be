import type { Case } from '../../model/case';
import { ImportQuestion } from '../tabular/question';
import type { Asked } from '../town/complete-case';

export { ImportQuestion, type Choice, type Question } from '../tabular/question';
export type { Asked };

/** What an import tells its user, each entry a sentence. Show warnings and what was skipped through `wordsFor`. */
export interface ImportNotes {
  /** What it had to make up, guess or change. */
  assumptions: string[];
  /** What it left out of the file. */
  skipped: string[];
  /** What may keep the case from being solved, or make its plan mislead. */
  warnings: string[];
}

/** What every importer returns. The case is valid. */
export interface ImportResult extends ImportNotes {
  case: Case;
  /** Where trips were imported. */
  asked?: Asked;
}

export function emptyNotes(): ImportNotes {
  return { assumptions: [], skipped: [], warnings: [] };
}

/** Results that look wrong, and that only the user can vouch for. */
export type Doubt = 'speed' | 'copies' | 'no-load';

export interface DoubtOptions {
  /** The doubts to set aside, with commas between them. */
  accept?: string;
}

export const isAccepted = (doubt: Doubt, { accept = '' }: DoubtOptions): boolean =>
  accept.split(',').some((word) => word.trim() === doubt);

/** Asks whether a finding is right. Once the user has said so, it is a warning. */
export function raiseDoubt(doubt: Doubt, finding: string, options: DoubtOptions, warnings: string[]): void {
  if (isAccepted(doubt, options)) return void warnings.push(finding);
  throw new ImportQuestion({
    question: `${finding} Correct the file, or is it right as it is?`,
    option: 'accept',
    choices: [{ value: options.accept ? `${options.accept},${doubt}` : doubt, label: 'It is right as it is' }],
  });
}
