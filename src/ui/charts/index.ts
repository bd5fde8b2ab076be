export type { Figure, Reading, Selection, Span } from '../../figures/kit/figure';
export type { Layer } from '../../figures/kit/layers';
export { xyFigure, type Panel } from '../../figures/kit/xy-figure';
export { default as Chart } from './Chart.svelte';
export { default as SheetTable } from './SheetTable.svelte';
