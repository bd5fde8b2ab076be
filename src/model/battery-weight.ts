import type { Case } from './case';

/** More battery is more weight. Measured on Toronto's buses. */
const KWH_PER_KM_PER_BATTERY_KWH = 0.00023;

/** The bus with another battery. Where the battery has a price of its own, its weight moves the consumption too. */
export function withBattery(bus: Case['bus'], batteryKwh: number): Case['bus'] {
  if (bus.batteryPricePerKwh === undefined) return { ...bus, batteryKwh };
  const kwhPerKm = bus.kwhPerKm + KWH_PER_KM_PER_BATTERY_KWH * (batteryKwh - bus.batteryKwh);
  return { ...bus, batteryKwh, kwhPerKm: Math.max(0, Number(kwhPerKm.toFixed(10))) };
}
