import type { Case } from '../../model/case';
import { quoteSome } from '../../model/input-error';
import { askMore, type Choice } from '../tabular/question';
import { assumption, type Topic } from '../town/assumptions';
import type { Asked } from '../town/complete-case';
import { counted, named } from '../tabular/words';

export { answerAmong, ask, askMore, ImportQuestion, type Choice, type Question } from '../tabular/question';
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

export const emptyNotes = (): ImportNotes => ({ assumptions: [], skipped: [], warnings: [] });

/** Notes something that was assumed. */
export type Say = (assumed: string) => void;
export const sayer =
  (topic: Topic, sentences: string[]): Say =>
  (text) =>
    void sentences.push(assumption(topic, text));

export function noteOtherRows(rows: { line: number }[], { skipped }: ImportNotes): void {
  const lines = rows.map(({ line }) => String(line));
  if (rows.length) skipped.push(`${counted(rows.length, 'row')} with a note or a total (line ${named(lines)}).`);
}

export function noteUnusedColumns(headers: string[], { skipped }: ImportNotes): void {
  if (headers.length)
    skipped.push(`The column${headers.length > 1 ? 's' : ''} ${quoteSome([...new Set(headers)], 20)}.`);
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
  const choice = { value: doubt, label: 'Take it as it is' };
  askMore('accept', options.accept, `${finding} Correct the file, or take it as it is?`, [choice]);
}
