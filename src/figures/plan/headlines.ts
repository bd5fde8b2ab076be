import type { Summary } from '../../analysis/summary';
import { headlineVoltage } from '../grid/ac-verdict';
import { voltageColour } from '../grid/voltage-scale';
import type { Case } from '../../model/case';
import { voltageLabel } from '../names';
import { formatChange, formatMoney, formatNumber } from '../format';
import { COLOURS } from '../kit/colours';

export interface Headline {
  id: 'cost' | 'buses' | 'chargers' | 'pv' | 'storage' | 'voltage';
  value: string;
  unit?: string;
  label: string;
  colour: string;
  /** From the starting plan, as a difference of the figures shown. Left out where there is none. */
  change?: string;
}

/** The figures of the "Plan summary" strip. */
export function headlines(now: Summary, start: Summary | undefined, busCase: Case): Headline[] {
  function figure(
    read: (summary: Summary) => number,
    digits = 0,
    write = (value: number) => formatNumber(value, digits),
  ) {
    const rounded = (summary: Summary) => Number(read(summary).toFixed(digits));
    const difference = start ? rounded(now) - rounded(start) : 0;
    return { value: write(rounded(now)), change: difference ? formatChange(difference, write) : undefined };
  }
  const money = (sum: number) => formatMoney(sum, busCase.currency, 0);
  const [voltage, voltageUnit] = headlineVoltage(now.lowestVoltage, busCase).split(/\s/);
  return [
    { id: 'cost', ...figure((plan) => plan.costPerDay, 0, money), label: 'a day', colour: 'var(--copper)' },
    {
      id: 'buses',
      ...figure((plan) => plan.buses),
      label: `${now.buses === 1 ? 'bus' : 'buses'}${now.fuelBuses ? `, ${now.fuelBuses} diesel` : ''}`,
      colour: COLOURS.bus,
    },
    {
      id: 'chargers',
      ...figure((plan) => plan.chargers),
      label: now.chargers === 1 ? 'charger' : 'chargers',
      colour: COLOURS.charging,
    },
    { id: 'pv', ...figure((plan) => plan.pvKw), unit: 'kW', label: 'PV (solar)', colour: COLOURS.pv },
    { id: 'storage', ...figure((plan) => plan.storageKwh), unit: 'kWh', label: 'storage', colour: COLOURS.storage },
    {
      id: 'voltage',
      ...figure((plan) => plan.lowestVoltage.pu, 3),
      value: voltage,
      unit: voltageUnit,
      label: voltageLabel(busCase),
      colour: voltageColour(now.lowestVoltage.pu, busCase.grid),
    },
  ];
}
