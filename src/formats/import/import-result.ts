import type { Case } from '../../model/case';
import { ask, type Choice } from '../tabular/question';
import { assumption } from '../town/assumptions';
import type { Asked } from '../town/complete-case';

export { ask, ImportQuestion, type Choice, type Question } from '../tabular/question';
export type { Asked };

/** What an import tells its user, each entry a sentence. Show warnings and what was skipped through `wordsFor`. */
export interface ImportNotes {
  /** What it had to make up, guess or change. */
  assumptions: string[];
  /** What it left out of the file. */
  skipped: string[];
  /** What may keep the case from being solved. A doubt about the file is settled or asked instead. */
  warnings: string[];
}

/** What every importer returns. The case is valid. */
export interface ImportResult extends ImportNotes {
  case: Case;
  /** Where trips were imported. */
  asked?: Asked;
  /** Where representative days were chosen: all that the file has. */
  fileDays?: Choice[];
}

export function emptyNotes(): ImportNotes {
  return { assumptions: [], skipped: [], warnings: [] };
}

/** Results that look wrong, and that only the user can vouch for, each with the topic that it is noted under. */
export const DOUBTS = {
  ...({ speed: 'Timetable', copies: 'Timetable', calendar: 'Timetable', repeats: 'Timetable', sun: 'Sun' } as const),
  ...({ 'no-load': 'Feeder', overload: 'Feeder', 'cut-off': 'Feeder', 'left-out': 'Feeder' } as const),
};
export type Doubt = keyof typeof DOUBTS;

export interface DoubtOptions {
  /** The doubts to set aside, with commas between them. */
  accept?: string;
}

export const isAccepted = (doubt: Doubt, { accept = '' }: DoubtOptions): boolean =>
  accept.split(',').some((word) => word.trim() === doubt);

/** Asks whether a finding is right. Once the user has said so, the case keeps it among its assumptions. */
export function raiseDoubt(doubt: Doubt, finding: string, options: DoubtOptions, assumptions: string[]): void {
  if (isAccepted(doubt, options)) return void assumptions.push(assumption(DOUBTS[doubt], finding));
  return ask('accept', `${finding} Correct the file, or take it as it is?`, [
    { value: options.accept ? `${options.accept},${doubt}` : doubt, label: 'Take it as it is' },
  ]);
}
