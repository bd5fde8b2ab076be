import type { Case } from './case';
import { hashData } from './hash';
import { withFields } from './paths';
import { tidy } from './what-if/slider';

/** What is added to a case so that its plan bears delays and higher consumption. */
export type Margins = Omit<NonNullable<Case['margins']>, 'stamp'>;

export const NO_MARGINS: Margins = { reservePercent: 0, recoveryPercent: 0, plugMinutes: 0 };

type Operation = Pick<Case, 'bus' | 'moreBusTypes' | 'rules' | 'margins'>;

export const isAnyMargin = (margins: Margins): boolean => Object.values(margins).some(Boolean);

const stampOf = ({ bus, rules }: Operation) =>
  hashData([bus.socMin, rules.recoveryShare ?? 0, rules.plugMinutes]).slice(0, 8);

/** Those that Busbar has added. Once the user has changed one of the three figures, all three are the user's. */
export function marginsOf(busCase: Operation): Margins {
  const { stamp, ...margins } = busCase.margins ?? { ...NO_MARGINS, stamp: '' };
  return stamp === stampOf(busCase) ? margins : NO_MARGINS;
}

/** The case with these margins in place of those that it has. */
export function withMargins<Part extends Operation>(busCase: Part, margins: Margins): Part {
  const { bus, moreBusTypes, rules } = busCase;
  const had = marginsOf(busCase);
  const moved = (value: number, margin: keyof Margins, scale = 100) =>
    margins[margin] === had[margin] ? value : Math.max(0, tidy(value + (margins[margin] - had[margin]) / scale));
  const reserved = <Type extends { socMin: number }>(type: Type): Type => ({
    ...type,
    socMin: moved(type.socMin, 'reservePercent'),
  });
  const changed: Operation = {
    bus: reserved(bus),
    moreBusTypes: moreBusTypes?.map((type) => (type.fuel ? type : reserved(type))),
    rules: withFields(rules, {
      plugMinutes: moved(rules.plugMinutes, 'plugMinutes', 1),
      recoveryShare: moved(rules.recoveryShare ?? 0, 'recoveryPercent') || undefined,
    }),
  };
  const record = isAnyMargin(margins) ? { ...margins, stamp: stampOf(changed) } : undefined;
  return withFields(busCase, { ...changed, margins: record } as Partial<Part>);
}
