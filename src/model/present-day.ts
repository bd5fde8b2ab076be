import type { Case } from './case';

/** More battery is more weight. Measured on Toronto's buses. */
const KWH_PER_KM_PER_BATTERY_KWH = 0.00023;

/** The price is in EUR, and assumed. */
export const DIESEL = { pricePerLitre: 1.4, co2KgPerLitre: 2.68 };

/** The bus with another battery. Where the battery has a price of its own, its weight moves the consumption too. */
export function withBattery<Bus extends Case['bus']>(bus: Bus, batteryKwh: number): Bus {
  if (bus.batteryPricePerKwh === undefined) return { ...bus, batteryKwh };
  const kwhPerKm = bus.kwhPerKm + KWH_PER_KM_PER_BATTERY_KWH * (batteryKwh - bus.batteryKwh);
  return { ...bus, batteryKwh, kwhPerKm: Math.max(0, Number(kwhPerKm.toFixed(8))) };
}
