import { PAPER_SHADES as shade } from '../figures/kit/colours';
import { FONT_FAMILY } from '../figures/kit/text';

export const STYLE = `
@page { margin: 16mm 15mm; }
@page :first { margin-top: 10mm; margin-bottom: 10mm; }
* { box-sizing: border-box; }
html { background: ${shade.surface}; color: ${shade.ink}; font: 14px/1.45 ${FONT_FAMILY}; print-color-adjust: exact; }
body { max-width: 900px; margin: 0 auto; padding: 40px 20px; overflow-wrap: break-word; }
h1, h2, h3, p, dl, dd, figure { margin: 0; }
h1 { margin: 2px 0 8px; font-size: 2rem; line-height: 1.15; letter-spacing: -0.02em; }
h2 { margin: 36px 0 14px; padding-top: 8px; border-top: 2px solid ${shade.ink}; font-size: 1.3rem; break-after: avoid; }
h3 { font-size: 1.05rem; line-height: 1.3; }
a { color: ${shade.accent}; }
header p, figcaption p, dt, small, footer { color: ${shade['ink-soft']}; }
header p + p { margin-top: 4px; }
.eyebrow { font-size: 0.85rem; font-weight: 600; letter-spacing: 0.06em; text-transform: uppercase; }
.notes { padding: 10px 14px; border-left: 3px solid ${shade.copper}; white-space: pre-wrap; }
.caution { margin-top: 14px; padding: 8px 14px; border: 1px solid ${shade.copper}; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, max(300px, 40%)), 1fr)); gap: 22px 28px; }
.whole { grid-column: 1 / -1; }
figure { display: flex; flex-direction: column; break-inside: avoid; }
figcaption { margin-bottom: 6px; break-after: avoid; }
figcaption p, small, footer { font-size: 0.87rem; }
figure > svg { display: block; width: 100%; height: auto; margin-top: auto; }
.sheet { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.92rem; }
tr { break-inside: avoid; }
th, td { padding: 4px 6px; border-bottom: 1px solid ${shade.line}; font-weight: 400; text-align: left; }
thead th { color: ${shade['ink-soft']}; font-weight: 600; vertical-align: bottom; }
th div { display: flex; align-items: center; gap: 7px; }
small { display: block; font-weight: 400; }
.right, .number { text-align: right; font-variant-numeric: tabular-nums; }
.number { white-space: nowrap; }
.total :is(th, td) { border-bottom: 0; font-weight: 650; }
.broken { color: ${shade.violation}; font-weight: 650; }
.swatch { flex: none; width: 10px; border-radius: 2px; }
.badge { flex: none; min-width: 20px; border-radius: 10px; background: ${shade.ink}; color: ${shade.surface}; font-size: 11px; line-height: 20px; text-align: center; }
.settings { columns: 190px; column-gap: 28px; margin-bottom: 12px; font-size: 0.92rem; }
.settings section { padding-bottom: 14px; break-inside: avoid; }
.settings div { display: flex; justify-content: space-between; gap: 10px; padding: 2px 0; border-bottom: 1px solid ${shade.line}; }
.settings dd { min-width: 0; text-align: right; }
.first-page { margin-bottom: 24px; break-after: page; }
.first-page figcaption p, .verdict > p { color: inherit; }
.verdict figcaption p { margin-top: 0.2rem; font-size: 1rem; }
.verdict > small { margin-top: 0.2rem; font-size: 0.8rem; }
.first-page > h3 { margin-top: 0.7rem; }
.first-page > h3 + p, .first-page .caution { color: inherit; font-size: 0.87rem; }
.first-page .caution { margin-top: 0.5rem; padding: 0.2rem 0.6rem; }
.verdict { margin: 0.7rem 0; padding-top: 0.5rem; border-top: 3px solid ${shade.accent}; }
.verdict h3 { font-size: 1.45rem; line-height: 1.2; }
.verdict.fails h3 { color: ${shade.violation}; }
.verdict :is(th, td) { padding-block: 0.1rem; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 300px), 1fr)); gap: 12px 28px; }
.pair svg { max-width: 440px; }
.assumed { columns: 300px; column-gap: 28px; margin: 0; padding: 0; font-size: 0.8rem; line-height: 1.25; list-style: none; }
.assumed li { padding-left: 0.8em; text-indent: -0.8em; }
footer { margin-top: 32px; padding-top: 8px; border-top: 1px solid ${shade.line}; }
@media print {
  html { font-size: 11.5px; }
  body { max-width: none; padding: 0; }
  .sheet { overflow: visible; }
  .first-page { margin: 0; line-height: 1.25; }
  .first-page h1 { margin-bottom: 2px; font-size: 1.5rem; }
  .first-page h1 + p { font-size: 0.87rem; }
}
`;
