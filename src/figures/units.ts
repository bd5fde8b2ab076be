/** "€" for EUR. A case's currency is free text, which is shown as it is. */
function currencySign(currency: string): string {
  if (!/^[A-Z]{3}$/.test(currency)) return currency;
  const parts = new Intl.NumberFormat('en', { style: 'currency', currency }).formatToParts(0);
  return parts.find((part) => part.type === 'currency')?.value ?? currency;
}

/** A unit of the schema as people read it: "money/kW" is "€/kW", and a share or a factor has none. */
export function unitText(unit: string | undefined, currency: string): string {
  if (!unit || unit === 'factor' || unit.startsWith('share')) return '';
  return unit.replace('money', () => currencySign(currency));
}
