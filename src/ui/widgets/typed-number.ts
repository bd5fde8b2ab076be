const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;

/**
 * A number as people type it: "1.5", "1,5", "500 000" or "500,000". Commas that split groups of three are read as the
 * page writes them, between thousands. Undefined for anything else.
 */
export function parseTypedNumber(typed: string): number | undefined {
  const compact = typed.replace(/[\s']/g, '').replace('−', '-');
  const plain = GROUPED.test(compact) ? compact.replaceAll(',', '') : compact.replace(',', '.');
  return PLAIN.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : undefined;
}

/** A number for a field, without floating-point noise. */
export function fieldText(value: number | undefined): string {
  return value === undefined ? '' : String(Number(value.toPrecision(10)));
}
