const ROUTE_COLOURS = 8;

/** The colour of each thing, as a CSS value. tokens.css holds the light and the dark shade. */
export const COLOURS = {
  bus: 'var(--bus)',
  pv: 'var(--pv)',
  storage: 'var(--storage)',
  gridPower: 'var(--grid-power)',
  charging: 'var(--charging)',
  deadhead: 'var(--deadhead)',
  otherDemand: 'var(--other-demand)',
  export: 'var(--export)',
  baseline: 'var(--baseline)',
  violation: 'var(--violation)',
} as const;

/** The colours repeat after eight routes, so a route always needs its label too. */
export function routeColour(routeIndex: number): string {
  return `var(--route-${(routeIndex % ROUTE_COLOURS) + 1})`;
}

export function routeTextColour(routeIndex: number): string {
  return `var(--on-route-${(routeIndex % ROUTE_COLOURS) + 1})`;
}
