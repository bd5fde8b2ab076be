import type { Plan } from '../../model/plan';
import type { AnswerOf, InputOf, PartOf, Question } from '../../insight/questions';
import { page, solving, type Solved } from '../state';
import { following, type Task } from '../state/task.svelte';

/** Parts can come faster than charts can be drawn. */
const PUBLISH_MS = 150;
const MOST_ANSWERS_KEPT = 24;

export interface Request<Name extends Question> extends Solved {
  /** Tells this request from others of the same question and plan. */
  key?: string;
  /** For a quick question, which need not wait for the bound. */
  isEager?: boolean;
  input: () => InputOf<Name> | Promise<InputOf<Name>>;
}

const newAnswers = () => new Map<string, unknown>();
/** Lets a view that is opened again show its answers at once. */
const answersByPlan = new WeakMap<Plan, Map<string, unknown>>();

/** A question that follows its request while its component lives. It waits while a solve is changing the plan. */
export class Inquiry<Name extends Question> {
  readonly task: Task<AnswerOf<Name>>;

  constructor(name: Name, request: () => Request<Name> | undefined) {
    this.task = following(() => {
      const asked = request();
      if (!asked) return undefined;
      const answers = answersByPlan.get(asked.plan) ?? newAnswers();
      answersByPlan.set(asked.plan, answers);
      const key = `${name} ${asked.key ?? ''}`;
      if (answers.has(key)) return () => answers.get(key) as AnswerOf<Name>;
      if (!asked.isEager && !solving.isSettled) return undefined;
      return async (signal, report) => {
        const parts: PartOf<Name>[] = [];
        let shownAtMs = 0;
        const onPart = (part: PartOf<Name>) => {
          parts.push(part);
          if (performance.now() - shownAtMs < PUBLISH_MS) return;
          shownAtMs = performance.now();
          report([...parts] as AnswerOf<Name>);
        };
        const answer = await page.services.ask(name, asked, await asked.input(), { signal, onPart });
        if (answers.set(key, answer).size > MOST_ANSWERS_KEPT) answers.delete([...answers.keys()][0]);
        return answer;
      };
    });
  }

  get error(): string {
    return this.task.error;
  }

  get answer(): AnswerOf<Name> | undefined {
    return this.task.isBusy || this.task.error ? undefined : this.task.result;
  }

  /** Of an answer that is a list: as much as has come. */
  get parts(): PartOf<Name>[] {
    return Array.isArray(this.task.result) ? (this.task.result as PartOf<Name>[]) : [];
  }
}
