declare module '@tgwf/co2/data' {
  /** In g/kWh, by a country's three-letter code or a region's name. */
  export const averageIntensity: { data: Record<string, number> };
}
