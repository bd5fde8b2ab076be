import type { Case } from './case';
import { withFields } from './paths';
import { tidy } from './what-if/slider';

/** What is added to a case so that its plan bears delays and higher consumption. */
export interface Margins {
  /** Points of every battery, on top of its lowest charge. */
  reservePercent: number;
  /** Points of each trip's time, on top of its recovery time. */
  recoveryPercent: number;
  plugMinutes: number;
}

export const NO_MARGINS: Margins = { reservePercent: 0, recoveryPercent: 0, plugMinutes: 0 };

export function withMargins(busCase: Case, { reservePercent, recoveryPercent, plugMinutes }: Margins): Case {
  const { bus, moreBusTypes, rules } = busCase;
  const reserved = <Type extends { socMin: number }>(type: Type): Type =>
    reservePercent ? { ...type, socMin: tidy(type.socMin + reservePercent / 100) } : type;
  return withFields(busCase, {
    bus: reserved(bus),
    moreBusTypes: moreBusTypes?.map((type) => (type.fuel ? type : reserved(type))),
    rules: {
      ...rules,
      plugMinutes: rules.plugMinutes + plugMinutes,
      ...(recoveryPercent > 0 && { recoveryShare: tidy((rules.recoveryShare ?? 0) + recoveryPercent / 100) }),
    },
  });
}
