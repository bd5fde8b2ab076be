export const METHOD_PARTS = [
  { id: 'steps', label: 'Step by step', heading: 'Benders decomposition, step by step' },
  { id: 'cuts', label: 'Cuts', heading: 'How cuts close in on the true cost' },
  { id: 'workers', label: 'Workers', heading: 'Inside the last solve' },
  { id: 'model', label: 'Equations', heading: 'The model, beside the paper' },
] as const;

export const EXPLORE_PARTS = [
  { id: 'why', label: 'Why', heading: 'Why this plan?' },
  { id: 'sweep', label: 'Sweep', heading: 'Sweep an input' },
  { id: 'trust', label: 'Trust', heading: 'How far to trust it' },
] as const;

interface ShownParts {
  method: (typeof METHOD_PARTS)[number]['id'];
  explore: (typeof EXPLORE_PARTS)[number]['id'];
}

/** The part that each of the two tabs shows. */
export const shownParts = $state<ShownParts>({ method: 'steps', explore: 'why' });
