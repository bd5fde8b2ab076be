/** Stroked paths on a 20 × 20 grid. */
export const ICONS = {
  add: 'M10 4v12M4 10h12',
  check: 'M4 10.5l4 4 8-9',
  chevron: 'M5.5 8l4.5 4.5L14.5 8',
  close: 'M5 5l10 10M15 5L5 15',
  copy: 'M7 7h10v10H7zM13 4V3H3v10h1',
  download: 'M10 3v10M6 9.5l4 4 4-4M4 17h12',
  edit: 'M3 17l1-4 9.5-9.5 3 3L7 16zM11.5 5.5l3 3',
  folder: 'M2.5 4.5h5l2 2h8v9.5h-15z',
  help: 'M10 2a8 8 0 100 16 8 8 0 000-16zM7.7 8a2.3 2.3 0 113.5 2c-.8.5-1.2.9-1.2 1.6M10 14.3v.1',
  library: 'M4 3.5v13M8 3.5v13M11.5 4.5l4.5 12',
  moon: 'M16.5 12A7 7 0 018 3.5a7 7 0 108.5 8.5z',
  pause: 'M7 4.5v11M13 4.5v11',
  pin: 'M7 3h6M8 3v5l-3 4h10l-3-4V3M10 12v5.5',
  play: 'M6.5 4l9.5 6-9.5 6z',
  redo: 'M13 4l4 4-4 4M17 8H7.5a4 4 0 000 8H10',
  reset: 'M3.5 3.5v4h4M3.8 7.5A6.7 6.7 0 113.5 11.5',
  share: 'M10 12.5V3M6.5 6L10 2.5 13.5 6M4 10.5V17h12v-6.5',
  sliders: 'M3 6h7M14 6h3M3 14h3M10 14h7M12 4a2 2 0 100 4 2 2 0 000-4zM8 12a2 2 0 100 4 2 2 0 000-4z',
  stop: 'M5.5 5.5h9v9h-9z',
  sun: 'M10 6.5a3.5 3.5 0 100 7 3.5 3.5 0 000-7zM10 2v1.5M10 16.5V18M2 10h1.5M16.5 10H18M4.3 4.3l1.1 1.1M14.6 14.6l1.1 1.1M4.3 15.7l1.1-1.1M14.6 5.4l1.1-1.1',
  trash: 'M3.5 5.5h13M8 5.5V3h4v2.5M5.5 5.5L6 17h8l.5-11.5',
  undo: 'M7 4L3 8l4 4M3 8h9.5a4 4 0 010 8H10',
  upload: 'M10 13.5v-10M6 7l4-4 4 4M4 17h12',
  warning: 'M10 3l8 14H2zM10 8.5V12M10 14.5v.1',
} as const;

export type IconName = keyof typeof ICONS;
