import { untrack } from 'svelte';
import type { Plan } from '../../model/plan';
import type { AnswerOf, InputOf, PartOf, Question } from '../../insight/questions';
import { solving, type Solved } from '../state';
import { ask } from '../state/planner';

/** Parts can come faster than charts can be drawn. */
const PUBLISH_MS = 150;
const MOST_ANSWERS_KEPT = 24;

export interface Request<Name extends Question> extends Solved {
  /** Tells this request from others of the same question and plan. */
  key?: string;
  input: () => InputOf<Name> | Promise<InputOf<Name>>;
}

const newAnswers = () => new Map<string, unknown>();
/** Lets a view that is opened again show its answers at once. */
const answersByPlan = new WeakMap<Plan, Map<string, unknown>>();

/** A question that follows its request while its component lives. It waits while a solve is changing the plan. */
export class Inquiry<Name extends Question> {
  answer = $state.raw<AnswerOf<Name>>();
  /** Of an answer that is a list: as much as has come. */
  parts = $state.raw<PartOf<Name>[]>([]);
  error = $state('');
  #attempt = $state(0);

  constructor(name: Name, request: () => Request<Name> | undefined) {
    // Before the view is drawn, so that it never meets a new case with the answer for an old one.
    $effect.pre(() => {
      void this.#attempt;
      const asked = request();
      const isWaiting = !solving.isSettled;
      const controller = new AbortController();
      untrack(() => void this.#pursue(name, asked, isWaiting, controller.signal));
      return () => controller.abort();
    });
  }

  retry(): void {
    this.#attempt++;
  }

  async #pursue(name: Name, request: Request<Name> | undefined, isWaiting: boolean, signal: AbortSignal) {
    this.error = '';
    if (!request) return this.#show(undefined);
    const answers = answersByPlan.get(request.plan) ?? newAnswers();
    answersByPlan.set(request.plan, answers);
    const key = `${name} ${request.key ?? ''}`;
    this.#show(answers.get(key) as AnswerOf<Name> | undefined);
    if (this.answer || isWaiting) return;

    const parts: PartOf<Name>[] = [];
    const timer = setInterval(() => {
      if (!signal.aborted && parts.length > this.parts.length) this.parts = [...parts];
    }, PUBLISH_MS);
    try {
      const answer = await ask(name, request, await request.input(), { signal, onPart: (part) => parts.push(part) });
      answers.set(key, answer);
      if (answers.size > MOST_ANSWERS_KEPT) answers.delete([...answers.keys()][0]);
      if (!signal.aborted) this.#show(answer);
    } catch (error) {
      if (!signal.aborted) this.error = error instanceof Error ? error.message : String(error);
    } finally {
      clearInterval(timer);
    }
  }

  #show(answer: AnswerOf<Name> | undefined): void {
    this.answer = answer;
    this.parts = Array.isArray(answer) ? (answer as PartOf<Name>[]) : [];
  }
}
