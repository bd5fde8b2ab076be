import type { AuditFault } from '../audit/audit';
import type { Cause } from '../solver/types';

/** A plan breaks rules of its case, where a valid one is needed. */
export class InvalidPlanError extends Error {
  override name = 'InvalidPlanError';

  constructor(readonly faults: AuditFault[]) {
    super(`The plan is not valid for this case: ${faults[0].message}`);
  }
}

/** A solve that an answer rests on gave no plan. */
export class NoPlanError extends Error {
  override name = 'NoPlanError';

  constructor(heading: string, { causes, error = 'Its search was cut short.' }: { causes?: Cause[]; error?: string }) {
    super([heading, ...(causes?.map(({ message }) => message) ?? [error])].join(' '));
  }
}
