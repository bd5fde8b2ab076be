/** What fills the view. page-contents.ts has the component of each. */
export interface Page<Label extends string = PageLabel> {
  /** `view` and `part` appear in links and lessons, so they never change. */
  view: string;
  part?: string;
  label: Label;
  /** Stands over a page that has no heading of its own. */
  heading?: string;
  /** Whether the time cursor and the scenario picker show under the page. */
  timed?: boolean;
  /** Whether it shows one day type of a year, and so needs that picker, though it is not timed. */
  daily?: boolean;
}

export interface Tab<Label extends string = PageLabel> {
  label: string;
  /** The tab opens the first, and has a button for each where there are several. */
  pages: readonly Page<Label>[];
}

const LISTED = [
  { label: 'Plan', pages: [{ view: 'plan', label: 'Plan', timed: true }] },
  {
    label: 'The day',
    pages: [
      { view: 'buses', label: 'Buses', timed: true },
      { view: 'energy', label: 'Energy', timed: true },
      { view: 'grid', label: 'Grid', timed: true },
    ],
  },
  {
    label: 'Lessons',
    pages: [
      { view: 'lessons', label: 'Guided lessons' },
      { view: 'challenge', label: 'Beat the planner', timed: true },
      { view: 'class', label: 'Your class' },
    ],
  },
  {
    label: 'Explore',
    pages: [
      { view: 'explore', part: 'why', label: 'Why', heading: 'Why this plan?', daily: true },
      { view: 'explore', part: 'payback', label: 'Payback', heading: 'Does it pay, and how sure is that?' },
      { view: 'explore', part: 'sweep', label: 'Sweep', heading: 'Sweep an input' },
      { view: 'explore', part: 'trust', label: 'Trust', heading: 'How far to trust it', daily: true },
      { view: 'explore', part: 'bad-day', label: 'A bad day', heading: 'What happens on a bad day?' },
      { view: 'compare', label: 'Compare' },
    ],
  },
  {
    label: 'Method',
    pages: [
      { view: 'method', part: 'steps', label: 'Step by step', heading: 'Benders decomposition', daily: true },
      { view: 'method', part: 'cuts', label: 'Cuts', heading: 'How cuts close in on the true cost' },
      { view: 'method', part: 'workers', label: 'Workers', heading: 'Inside the last solve' },
      { view: 'method', part: 'model', label: 'Equations', heading: 'The model, beside the paper' },
    ],
  },
  {
    label: 'Data',
    pages: [
      { view: 'data', label: 'Tables' },
      { view: 'draw', label: 'Draw a town' },
    ],
  },
] as const satisfies Tab<string>[];

export type PageLabel = (typeof LISTED)[number]['pages'][number]['label'];

/** In the order shown. Six fit a phone. */
export const TABS: readonly Tab[] = LISTED;
export const PAGES = TABS.flatMap(({ pages }) => pages);

/** An unknown part gives the view's first, and an unknown view the first page of all. */
export function findPage(view: string | undefined, part?: string): Page {
  const parts = PAGES.filter((page) => page.view === view);
  return parts.find((page) => page.part === part) ?? parts.at(0) ?? PAGES[0];
}
