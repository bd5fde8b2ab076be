import type { CaseOptions } from '../../town/complete-case';
import type { DoubtOptions } from '../import-result';
import type { TableOptions } from '../../tabular/types';

export interface TimetableOptions extends TableOptions, CaseOptions, DoubtOptions {
  /** Of a new case. */
  name?: string;
  /** Corrections to the matching of columns, such as "km=Length,start=Leaves". */
  column?: string;
  /** YYYY-MM-DD, for a table with several dates. */
  date?: string;
  routes?: string[];
  /** What a time that is a plain number means: minutes, hhmm, h.mm, hours, days or seconds. */
  timeFormat?: string;
  /** In km/h, for trips that have no distance. */
  speed?: number;
}
