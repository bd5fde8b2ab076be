import type { Case } from '../../model/case';
import { InputError, quoteSome } from '../../model/input-error';
import { wordsFor } from '../../model/wording';
import { assumption } from '../town/assumptions';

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
}

/** The answers that an import of trips went by, given or not. */
export interface Asked {
  depot: string;
  /** The stops that are named like a depot. */
  depotOffers: Choice[];
  country: string;
}

export function emptyNotes(): ImportNotes {
  return { assumptions: [], skipped: [], warnings: [] };
}

export interface Choice {
  /** As the flag takes it. */
  value: string;
  label: string;
}

/** An ambiguity, as plain data that can leave a worker. */
export interface Question {
  /** Worded for the page: it names no flag. */
  question: string;
  /** The importer's option that settles it, such as `column`. Import again with that set to a choice's value. */
  option: string;
  /** The same option on the command line, such as `--column`. */
  flag: string;
  /** Empty where the answer must be typed. */
  choices: Choice[];
}

const MOST_CHOICES_NAMED = 30;

/** Thrown where a file can be read in more than one way. Its message, for the command, names the flag. */
export class ImportQuestion extends InputError implements Question {
  override name = 'ImportQuestion';
  readonly question: string;
  readonly option: string;
  readonly flag: string;
  readonly choices: Choice[];

  /** The flag is the option's name in kebab case, unless given. */
  constructor(asked: { question: string; option: string; flag?: string; choices?: (Choice | string)[] }) {
    const flag = asked.flag ?? `--${asked.option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    const choices = (asked.choices ?? []).map((choice) =>
      typeof choice === 'string' ? { value: choice, label: choice } : choice,
    );
    const values = choices.map((choice) => choice.value);
    super(
      `${asked.question} Say with ${flag}${values.length ? `: ${quoteSome(values, values.length > MOST_CHOICES_NAMED ? 5 : values.length)}` : ''}.`,
    );
    this.question = wordsFor('page', asked.question);
    this.option = asked.option;
    this.flag = flag;
    this.choices = choices;
  }

  toData(): Question {
    return { question: this.question, option: this.option, flag: this.flag, choices: this.choices };
  }
}

/** Results that look wrong, and that only the user can vouch for, each with the topic that it is noted under. */
export const DOUBTS = {
  ...({ speed: 'Timetable', copies: 'Timetable', repeats: 'Timetable', sun: 'Sun' } as const),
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
  throw new ImportQuestion({
    question: `${finding} Correct the file, or take it as it is?`,
    option: 'accept',
    choices: [{ value: options.accept ? `${options.accept},${doubt}` : doubt, label: 'Take it as it is' }],
  });
}
