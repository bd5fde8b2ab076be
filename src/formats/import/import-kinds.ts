/** What can be imported. The keys are the command's, and never change. */
export const IMPORT_KINDS = {
  gtfs: 'GTFS feed',
  timetable: 'Timetable',
  feeder: 'Feeder',
  prices: 'Power prices',
  pv: 'PV output',
  load: 'Other demand',
  weather: 'Temperatures',
} as const;

export type ImportKind = keyof typeof IMPORT_KINDS;
/** The kinds whose files are small enough to be read whole. */
export type TableKind = Exclude<ImportKind, 'gtfs'>;
