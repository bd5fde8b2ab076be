import * as v from 'valibot';
import { recipeSchema } from '../formats/files/link/recipe';
import { caseSchema } from '../model/case';
import { NEUTRAL_LEVELS, type Levels } from '../model/levels';
import { planSchema } from '../model/plan';

const KINDS = ['case', 'run', 'lesson', 'answers', 'drawing', 'routes', 'notes', 'student'] as const;
export type Kind = (typeof KINDS)[number];

/** One thing that a user made. A case or a run also has a body, stored apart so that listing reads nothing large. */
export const entrySchema = v.object({
  id: v.string(),
  kind: v.picklist(KINDS),
  name: v.fallback(v.string(), 'Unnamed'),
  /** 0 where it is not known. */
  savedAt: v.fallback(v.number(), 0),
  /** New with every write, so that a tab notices another's. */
  revision: v.fallback(v.string(), ''),
  /** What it is for, such as a lesson's key. Of the entries in one slot, the newest is in use. */
  slot: v.optional(v.string()),
  /** The id of the student whose answers it holds. */
  student: v.optional(v.string()),
  data: v.optional(v.unknown()),
  trips: v.optional(v.number()),
  /** A case that is only stored for a reload: an example or a link as it was opened, or what a lesson staged. */
  unlisted: v.optional(v.picklist(['opened', 'staged'])),
  /** The results that are kept for as long as it is. */
  resultIds: v.optional(v.array(v.string())),
});
export type Entry = v.InferOutput<typeof entrySchema>;

export interface Item {
  entry: Entry;
  body?: unknown;
}

export const hasBody = ({ kind }: Entry) => kind === 'case' || kind === 'run';

const level = (name: keyof Levels) => v.optional(v.pipe(v.number(), v.finite()), NEUTRAL_LEVELS[name]);

/** A case with what it was made from. It has the form of a case, but may hold faults that await a cure. */
export const caseBodySchema = v.object({
  example: v.optional(v.string()),
  origin: caseSchema,
  base: caseSchema,
  levels: v.object({
    powerPrice: level('powerPrice'),
    sun: level('sun'),
    demand: level('demand'),
    chargerPrice: level('chargerPrice'),
    gridFeePerMwh: level('gridFeePerMwh'),
  }),
  startId: v.optional(v.string()),
  notes: v.optional(v.record(v.string(), v.string())),
  design: caseSchema.entries.fixed.wrapped.entries.sites,
});
export type CaseBody = v.InferOutput<typeof caseBodySchema>;

/** A plan with its case. A saved run's body is one too. */
export const resultSchema = v.object({
  busCase: caseSchema,
  plan: planSchema,
  /** Gives this very plan. */
  recipe: v.optional(recipeSchema),
  /** Whether a search of the case has run to its end. */
  finished: v.boolean(),
  /** What the last plan that was shown for the case cost, and whether this is that plan. */
  shownCost: v.optional(v.number()),
  isShown: v.optional(v.boolean()),
  /** The `BOUND_VERSION` that proved the plan's bound. */
  provenBy: v.optional(v.number()),
});
export type Result = v.InferOutput<typeof resultSchema>;

/** `crypto.randomUUID` is missing on a classroom server without HTTPS. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('-');
}
