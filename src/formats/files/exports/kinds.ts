/** The tables that a plan can be saved as. The keys are the command's, and never change. */
export const PLAN_TABLES = {
  costs: { label: 'Costs', description: 'Each item, as an investment and by the day' },
  duties: { label: 'Duties', description: "Each bus's trips, deadheads and charging" },
  charging: { label: 'Charging sessions', description: 'Who charges where, when and how much' },
  flows: { label: 'Site flows', description: 'Power at each site, by scenario and step' },
  voltages: { label: 'Voltages', description: 'Every node, by scenario and step' },
  hosting: { label: 'Hosting capacity', description: 'What each node could still draw or feed in' },
  lines: { label: 'Line flows', description: 'Power and losses in each line, by scenario and step' },
  blocks: { label: 'GTFS blocks', description: 'trip_id and block_id, for a spreadsheet' },
  'feed-blocks': { label: 'Blocks for the feed', description: 'The same with exact ids, for trips.txt' },
} as const;

export type PlanTable = keyof typeof PLAN_TABLES;

/** Exact ids may run as formulas, so their file is not one that a spreadsheet opens by itself. */
export const extensionOf = (kind: PlanTable) => (kind === 'feed-blocks' ? 'txt' : 'csv');
