import type { FaultPath } from '../../model/input-error';

/** The parts of the Data view, each with the parts of the case that it holds. General holds the rest. */
export const SECTIONS = [
  { id: 'general', label: 'General', keys: [] },
  { id: 'trips', label: 'Trips', keys: ['trips', 'routeGroups'] },
  { id: 'days', label: 'Day types', keys: ['days'] },
  { id: 'stops', label: 'Stops', keys: ['stops'] },
  { id: 'sites', label: 'Sites and depots', keys: ['sites', 'depots'] },
  { id: 'buses', label: 'Bus types', keys: ['bus', 'moreBusTypes'] },
  { id: 'equipment', label: 'Equipment', keys: ['chargerTypes', 'pv', 'storage'] },
  { id: 'feeder', label: 'Feeder', keys: ['grid'] },
  { id: 'scenarios', label: 'Scenarios', keys: ['scenarios'] },
  { id: 'deadheads', label: 'Deadheads', keys: ['deadhead'] },
  { id: 'pins', label: 'Pins', keys: ['fixed'] },
];

export function sectionOf([first]: FaultPath): string {
  return (SECTIONS.find(({ keys }) => keys.some((key) => key === first)) ?? SECTIONS[0]).id;
}
