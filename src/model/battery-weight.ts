import type { Case } from './case';

/** What the weight of one more kWh of battery adds to the consumption. Measured on Toronto's buses. */
export const KWH_PER_KM_PER_BATTERY_KWH = 0.00023;

/** The same bus with another battery, and the consumption that its weight brings. */
export function withBattery<Bus extends Pick<Case['bus'], 'batteryKwh' | 'kwhPerKm'>>(
  bus: Bus,
  batteryKwh: number,
): Bus {
  const kwhPerKm = bus.kwhPerKm + KWH_PER_KM_PER_BATTERY_KWH * (batteryKwh - bus.batteryKwh);
  return { ...bus, batteryKwh, kwhPerKm: Math.max(0, Number(kwhPerKm.toFixed(10))) };
}
