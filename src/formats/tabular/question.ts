import { InputError, quoteSome } from '../../model/input-error';
import { wordsFor } from '../../model/wording';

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

/** Stops the import until `option` is given. The choices may be labels by their values. */
export function ask(
  option: string,
  question: string,
  choices: (Choice | string)[] | Record<string, string> = [],
): never {
  const listed = Array.isArray(choices) ? choices : Object.entries(choices).map(([value, label]) => ({ value, label }));
  throw new ImportQuestion({ question, option, choices: listed });
}
