/** An assumption starts with its topic, so that a later import can replace those that it settles. */
export type Topic =
  | 'Timetable'
  | 'Distances'
  | 'Stops'
  | 'Deadheads'
  | 'Buses'
  | 'Diesel'
  | 'Weather'
  | 'Country'
  | 'Money'
  | 'Battery'
  | 'Equipment'
  | 'Depots'
  | 'Sites'
  | 'Feeder'
  | 'Prices'
  | 'Sun'
  | 'Demand';

export const assumption = (topic: Topic, sentence: string): string => `${topic}: ${sentence}`;

export function withoutTopics(assumptions: readonly string[] = [], topics: readonly Topic[]): string[] {
  return assumptions.filter((text) => !topics.some((topic) => text.startsWith(`${topic}: `)));
}
