/** A default, and what else it could well be. */
export interface Figure {
  value: number;
  low: number;
  high: number;
  source: string;
}

const figure = (value: number, low: number, high: number, source: string): Figure => ({ value, low, high, source });

/** The defaults that are uncertain, in EUR. docs/default-prices.md is written from this table. */
export const FIGURES = {
  /** Without the battery, as are the other electric buses. */
  bus12m: figure(500_000, 420_000, 580_000, 'SimBA at the low end, and eflips-impact at the high'),
  bus18m: figure(690_000, 600_000, 780_000, 'SimBA at the low end, and eflips-impact at the high'),
  bus12mCanada: figure(769_000, 540_000, 828_000, 'Toronto; Plug In Canada at the low end, and the US at the high'),
  bus12mUs: figure(828_000, 769_000, 887_000, 'Brookings; Toronto at the low end, and as much more, assumed'),
  diesel12m: figure(275_000, 233_000, 302_000, 'eflips-impact; the range is assumed'),
  diesel18m: figure(510_000, 390_000, 560_000, 'eflips-impact; the range is assumed'),
  diesel12mCanada: figure(463_000, 431_000, 517_000, 'Plug In Canada; the range is that of the US'),
  diesel12mUs: figure(431_000, 431_000, 517_000, 'Institute for Progress; the high end is assumed'),
  dieselPerLitre: figure(1.15, 0.86, 1.4, 'assumed: eflips-impact has 1.00, the US 0.86 and Toronto 1.15'),
  dieselPerLitreUs: figure(0.86, 0.86, 1.4, 'EIA, 2024'),
  batteryPerKwh: figure(220, 190, 250, 'eflips-impact and SimBA'),
  /** The share of a new battery that is left at the end of its life. */
  batteryHealth: figure(0.8, 0.7, 0.8, 'RouteZero; the range is assumed'),
  upkeepPerKm: figure(0.35, 0.24, 0.35, 'eflips-impact and SimBA'),
  spareShare: figure(0.1, 0.1, 0.2, "eflips-impact; the high end is the FTA's limit"),
  /** The mean of a day, with fees and before the peak charge. */
  powerPerMwh: figure(170, 80, 240, 'assumed: eflips-impact has 179'),
  depotCharger50Kw: figure(50_000, 28_000, 50_000, 'SimBA; the paper at the low end'),
  depotCharger150Kw: figure(120_000, 60_000, 150_000, 'eflips-impact; the paper at the low end, and SimBA at the high'),
  terminalChargerPerKw: figure(600, 208, 878, 'assumed: the paper at the low end, and SimBA at the high'),
  connectionPerKw: figure(160, 160, 189, 'SimBA; the Danish Energy Agency at the high end'),
  openingADepot: figure(255_000, 255_000, 2_400_000, 'SimBA; eflips-impact at the high end'),
  openingATerminal: figure(100_000, 100_000, 270_000, 'assumed: SimBA and eflips-impact have 142,500 to 270,000'),
  storagePerKwh: figure(390, 250, 450, 'the Danish Energy Agency; the range is assumed'),
};

/** The same figure as part of another. */
export const derived = ({ value, low, high, source }: Figure, from: (amount: number) => number): Figure =>
  figure(from(value), from(low), from(high), source);
