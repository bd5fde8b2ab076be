import * as v from 'valibot';
import { caseSchema, type Case } from '../model/case';
import { NEUTRAL_LEVELS, type Levels } from '../model/levels';
import type { Plan } from '../model/plan';
import { parseCase, parsePlan } from '../model/validate-case';

/** A case with what it was made from. It has the form of a case, but may hold faults that await a cure. */
export interface CaseRecord {
  example?: string;
  origin: Case;
  base: Case;
  levels: Levels;
}

/** A plan with the case that it was made for. */
export interface PlanRecord {
  busCase: Case;
  plan: Plan;
  /** False if the search was cut short. */
  finished: boolean;
}

/** The last plan of a case, and the one that the user started from. */
export type PlanSlot = 'latest' | 'start';

/** What a list shows, so that listing reads no large record. */
export interface Entry {
  id: string;
  name: string;
  savedAt: number;
}

export interface CaseEntry extends Entry {
  trips: number;
  /** False for an example or a link as it was opened. Those are stored for a reload, but not listed. */
  kept: boolean;
  /** New with every write, so that a tab notices another's. */
  revision: string;
}

/** A record that cannot be read. It is left in the store, and `remains` is all that there is of it. */
export class DamagedRecord extends Error {
  override name = 'DamagedRecord';
  readonly remains: unknown;

  constructor(remains: unknown) {
    super('The saved record is damaged.');
    this.remains = remains;
  }
}

/** `crypto.randomUUID` is missing on a classroom server without HTTPS. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('-');
}

const level = (name: keyof Levels) => v.optional(v.pipe(v.number(), v.finite()), NEUTRAL_LEVELS[name]);

const caseRecordSchema = v.object({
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
});

const entrySchema = v.object({ id: v.string(), name: v.string(), savedAt: v.number() });

export function restoreCaseRecord(stored: unknown): CaseRecord {
  const result = v.safeParse(caseRecordSchema, stored);
  if (!result.success) throw new DamagedRecord(stored);
  return result.output;
}

/** A stored plan is trusted no more than a new one: it must pass the audit again. */
export async function restorePlanRecord(stored: unknown): Promise<PlanRecord> {
  const { auditPlan } = await import('../audit/audit');
  try {
    const record = v.parse(v.object({ busCase: v.unknown(), plan: v.unknown(), finished: v.boolean() }), stored);
    const [busCase, plan] = [parseCase(record.busCase), parsePlan(record.plan)];
    if (auditPlan(busCase, plan).valid) return { busCase, plan, finished: record.finished };
  } catch {
    // Whatever is wrong with it, the record is damaged.
  }
  throw new DamagedRecord(stored);
}

/** A damaged entry is listed all the same, since the record behind it may be whole. */
export function restoreEntry(id: string, stored: unknown): Entry {
  const result = v.safeParse(entrySchema, stored);
  return result.success ? { ...result.output, id } : { id, name: 'Unnamed', savedAt: 0 };
}
