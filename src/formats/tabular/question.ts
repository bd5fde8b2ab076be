import { InputError, quote, quoteSome } from '../../model/input-error';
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

/** The choices, or their values, or labels by their values. */
type Choices = readonly (Choice | string)[] | Record<string, string>;

const listed = (choices: Choices): Choice[] =>
  Object.entries(choices).map(([key, label]: [string, Choice | string]) =>
    typeof label === 'string' ? { value: Array.isArray(choices) ? label : key, label } : label,
  );

/** Thrown where a file can be read in more than one way. Its message, for the command, names the flag. */
export class ImportQuestion extends InputError implements Question {
  override name = 'ImportQuestion';
  readonly question: string;
  readonly flag: string;

  constructor(
    readonly option: string,
    question: string,
    readonly choices: Choice[] = [],
  ) {
    const flag = `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    const values = choices.map((choice) => choice.value);
    const some = quoteSome(values, values.length > MOST_CHOICES_NAMED ? 5 : values.length);
    super(`${question} Say with ${flag}${some && `: ${some}`}.`);
    this.question = wordsFor('page', question);
    this.flag = flag;
  }

  toData(): Question {
    return { question: this.question, option: this.option, flag: this.flag, choices: this.choices };
  }
}

/** Stops the import until `option` is given. */
export function ask(option: string, question: string, choices: Choices = []): never {
  throw new ImportQuestion(option, question, listed(choices));
}

/** The one of `values` that the user gave for `option`, in any case of letters. Any other answer is asked for again. */
export function answerAmong<Value extends string>(option: string, given: string, values: readonly Value[]): Value {
  return (
    values.find((value) => value === given.toLowerCase()) ??
    ask(option, `${quote(given)} is not one of the answers.`, values)
  );
}

/** For an option that is a list: each choice keeps the `earlier` answers. */
export function askMore(option: string, earlier: string | undefined, question: string, choices: Choice[]): never {
  return ask(
    option,
    question,
    choices.map(({ value, label }) => ({ value: earlier ? `${earlier},${value}` : value, label })),
  );
}
