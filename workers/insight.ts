import { proxy } from 'comlink';
import type { Case } from '../src/model/case';
import type { Plan } from '../src/model/plan';
import type { AnswerOf, InputOf, PartOf, Question } from '../src/insight/questions';
import { Bridge } from './bridge';
import type { InsightApi } from './insight.web';
import { webThread } from './web-thread';

export interface AskControl<Name extends Question> {
  /** Hears the items of a list as they are found. The last few may come only with the answer. */
  onPart?: (part: PartOf<Name>) => void;
  /** Aborting rejects the question, and ends the worker if it has begun on it. */
  signal?: AbortSignal;
}

/** HiGHS never gives memory back, so a worker that has had nothing to do for this long is ended. */
const IDLE_MS = 60_000;

const bridge = new Bridge<InsightApi>(
  webThread(() => new Worker(new URL('./insight.web.ts', import.meta.url), { type: 'module', name: 'insight' })),
);
let queue: Promise<unknown> = Promise.resolve();
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/** Asks about a plan, in a worker of its own that answers one question at a time. All arguments must be cloneable. */
export function ask<Name extends Question>(
  name: Name,
  { busCase, plan }: { busCase: Case; plan: Plan },
  input: InputOf<Name>,
  { onPart, signal }: AskControl<Name> = {},
): Promise<AnswerOf<Name>> {
  const answered = queue.then(async () => {
    signal?.throwIfAborted();
    clearTimeout(idleTimer);
    let isOpen = true;
    const end = () => bridge.end();
    const hear = onPart && proxy((part: unknown) => void (isOpen && onPart(part as PartOf<Name>)));
    signal?.addEventListener('abort', end);
    try {
      return (await bridge.call<unknown>((api) => api.answer(name, { busCase, plan }, input, hear))) as AnswerOf<Name>;
    } catch (error) {
      // After any failure HiGHS may be in a bad state.
      end();
      throw error;
    } finally {
      isOpen = false;
      signal?.removeEventListener('abort', end);
      idleTimer = setTimeout(end, IDLE_MS);
    }
  });
  queue = answered.catch(() => undefined);
  return answered;
}
