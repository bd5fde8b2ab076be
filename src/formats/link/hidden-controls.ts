// A link of the first release cannot name the controls that have come since. One that hides most of its 24 has picked
// the few that a class should see, so it hides the later ones too.

export const LATER_CONTROLS = [
  'temperature',
  'electric-buses',
  'buses-per-charger',
  'peak-charge',
  'diesel-price',
  'carbon-price',
  'driver-pay',
  'battery-price',
];
const HALF_OF_THE_FIRST = 12;

const idsIn = (list: string | null) => list?.split(',').filter(Boolean) ?? [];

/** The later controls that a list hides without naming them. */
const implied = (hidden: string[]) =>
  hidden.length > HALF_OF_THE_FIRST ? LATER_CONTROLS.filter((id) => !hidden.includes(id)) : [];

/** The fields `hide` and `show`. Undefined where one has nothing to hold. */
export function writeHidden(hidden: string[] = []): [string, string | undefined][] {
  return [
    ['hide', hidden.join(',') || undefined],
    ['show', implied(hidden).join(',') || undefined],
  ];
}

export function readHidden(fields: URLSearchParams): string[] {
  const [hidden, shown] = [idsIn(fields.get('hide')), idsIn(fields.get('show'))];
  return [...hidden, ...implied(hidden).filter((id) => !shown.includes(id))];
}
