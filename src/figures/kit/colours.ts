const token = (name: string) => `var(--${name})`;

/** Colours are the page's tokens, so a figure follows the light or dark theme without being drawn again. */
export const COLOURS = {
  surface: token('surface'),
  sunken: token('surface-sunken'),
  ink: token('ink'),
  muted: token('ink-soft'),
  gridLine: token('chart-grid'),
  axis: token('line-strong'),
  accent: token('accent'),
  bus: token('bus'),
  pv: token('pv'),
  storage: token('storage'),
  gridPower: token('grid-power'),
  charging: token('charging'),
  deadhead: token('deadhead'),
  running: token('running'),
  drivers: token('drivers'),
  peak: token('peak'),
  fuel: token('fuel'),
  otherDemand: token('other-demand'),
  export: token('export'),
  baseline: token('baseline'),
  violation: token('violation'),
} as const;

const ROUTE_SHADES = ['#35689f', '#7fd0ee', '#1c7a34', '#d9c85a', '#3b2d8c', '#5bbcab', '#8f5416', '#b3b4ec'];
const SCALE_SHADES = [
  '#f3f8ea',
  '#dcefd0',
  '#b9e0c2',
  '#8ccdbf',
  '#5fb5c1',
  '#3e96bd',
  '#3173af',
  '#2d4f97',
  '#232d69',
];

export const ROUTE_COLOUR_COUNT = ROUTE_SHADES.length;

/** The colours repeat after eight routes, so a route always needs its label too. */
export const routeColour = (routeIndex: number) => token(`route-${(routeIndex % ROUTE_COLOUR_COUNT) + 1}`);
export const routeTextColour = (routeIndex: number) => token(`on-route-${(routeIndex % ROUTE_COLOUR_COUNT) + 1}`);

/** For an amount, from the faintest to the strongest. */
export const SCALE_COLOURS = SCALE_SHADES.map((_, index) => token(`scale-${index + 1}`));

const numbered = (name: string, shades: string[]) =>
  Object.fromEntries(shades.map((shade, index) => [`${name}-${index + 1}`, shade]));

/** The light theme's shades, for files that leave the page and its style sheets behind. */
export const PAPER_SHADES: Record<string, string> = {
  surface: '#ffffff',
  'surface-sunken': '#eeece6',
  ink: '#16232c',
  'ink-soft': '#515f69',
  line: '#dedbd3',
  'line-strong': '#848d93',
  'chart-grid': '#eae8e2',
  accent: '#0d5a72',
  copper: '#9d4a12',
  good: '#11683f',
  warning: '#775200',
  violation: '#c0172b',
  bus: '#34495a',
  pv: '#e69f00',
  storage: '#009e73',
  'grid-power': '#0072b2',
  charging: '#c2358f',
  deadhead: '#949ba1',
  running: '#a3b043',
  drivers: '#7a5cc4',
  peak: '#d55e00',
  fuel: '#7d5a3c',
  'other-demand': '#b4aea0',
  export: '#56b4e9',
  baseline: '#6f7a82',
  ...numbered('route', ROUTE_SHADES),
  ...numbered(
    'on-route',
    ROUTE_SHADES.map((_, index) => (index % 2 ? '#101a21' : '#ffffff')),
  ),
  ...numbered('scale', SCALE_SHADES),
};

export const tokenName = (colour: string) => /^var\(--([\w-]+)\)$/.exec(colour)?.[1];

export function onPaper(colour: string): string {
  const name = tokenName(colour);
  return name ? (PAPER_SHADES[name] ?? PAPER_SHADES.ink) : colour;
}
