export interface Example {
  /** The name of its file under examples/. It appears in links, so it never changes. */
  id: string;
  title: string;
  hint: string;
}

/** The first is the one that the page opens on. */
export const EXAMPLES: Example[] = [
  {
    id: 'skovde-all-year',
    title: 'Skövde all year, made for teaching',
    hint: 'Weekdays, weekends and a cold snap, on a weak feeder, with diesel to compare',
  },
  {
    id: 'skovde-seasons',
    title: 'Skövde today, made for teaching',
    hint: 'One weekday in four seasons, at prices that favour electric buses. Quicker',
  },
  {
    id: 'skovde',
    title: 'Skövde, as in Najafi et al. (2025)',
    hint: 'The paper that Busbar is built on, at its own prices',
  },
  {
    id: 'skovde-showcase',
    title: 'Skövde in summer, on a strained feeder',
    hint: 'PV and storage pay, and hold the voltage up',
  },
  { id: 'skovde-summer', title: 'Skövde in summer, with dear power', hint: "June sun on the paper's feeder" },
  { id: 'skovde-strained', title: 'Skövde on a strained feeder', hint: 'The voltage limit costs money' },
  { id: 'skovde-paper-investments', title: "Skövde, the paper's investments", hint: 'Its Tables 1 and 2, pinned' },
  { id: 'skovde-year', title: 'Skövde over a year', hint: '36 days, each with its own prices. Slower' },
  { id: 'village', title: 'A village', hint: 'The easiest: twelve trips, few enough to prove the best plan' },
];
