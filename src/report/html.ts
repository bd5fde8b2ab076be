import { fullNote, type Figure } from '../figures/kit/figure';
import { onPaper } from '../figures/kit/colours';
import { shownCells, shownColumns, type Row, type Sheet } from '../figures/kit/sheet';
import { escapeMarkup, figureSvg, type SvgOptions } from '../figures/kit/svg';
import { STYLE } from './style';

/** Markup that is known to be safe. Any other value in an `html` template is text, and is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | null | undefined | Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join('');
  return content || content === 0 ? escapeMarkup(String(content)) : '';
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((source, part, index) => source + render(contents[index - 1]) + part));
}

/** The file asks for nothing from anywhere, and runs nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** A whole HTML file, in the report's style. */
export function offlineDocument(title: string, body: Markup, moreStyle = ''): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <title>${title}</title>
        ${new Markup(`<style>${STYLE}${moreStyle}</style>`)}
      </head>
      <body>
        ${body}
      </body>
    </html> `.source;
}

/** At these widths, a chart's labels print at a readable size across A4 or Letter paper, or across half of it. */
const WIDTHS = { whole: 860, half: 416 };
const ROWS_A_PAGE = 30;

const caption = (figure: Figure | Sheet) =>
  html`<figcaption>
    <h3>${figure.title}</h3>
    <p>${fullNote(figure)}</p>
  </figcaption>`;

export function figureHtml(figure: Figure, minute?: number): Markup {
  const rowCount = figure.draw({ width: WIDTHS.whole, firstRow: 0 }).rows?.count;
  const drawing = (options: SvgOptions) => new Markup(figureSvg(figure, { bare: true, minute, ...options }).svg);
  if (rowCount === undefined) return html`<figure>${caption(figure)}${drawing({ width: WIDTHS.half })}</figure>`;
  // A printer would cut a long Gantt chart anywhere, so it comes in parts that each fit a page.
  const parts = Array.from({ length: Math.ceil(rowCount / ROWS_A_PAGE) }, (_, page) =>
    drawing({ width: WIDTHS.whole, firstRow: page * ROWS_A_PAGE, pageRows: ROWS_A_PAGE }),
  );
  return html`${parts.map((part, page) => html`<figure class="whole">${page === 0 && caption(figure)}${part}</figure>`)}`;
}

function rowHtml(sheet: Sheet, row: Row): Markup {
  const swatch =
    row.colour &&
    html`<svg class="swatch" viewBox="0 0 1 1"><path d="M0 0H1V1H0Z" fill="${onPaper(row.colour)}" /></svg>`;
  const badge = row.badge && html`<b class="badge">${row.badge.letter}</b>`;
  const cells = shownCells(sheet, row).map(({ text, smallPrint, isNumber, isBroken }, index) => {
    const content = [isBroken && '⚠ ', text, smallPrint && html`<small>${smallPrint}</small>`];
    if (index === 0)
      return html`<th scope="row">
        <div>${swatch}${badge}<span>${content}</span></div>
      </th>`;
    return html`<td class="${isNumber && 'number'} ${isBroken && 'broken'}">${content}</td>`;
  });
  return html`<tr>
    ${cells}
  </tr>`;
}

export function sheetHtml(sheet: Sheet): Markup {
  const heads = shownColumns(sheet).map(
    ({ label, format }) => html`<th scope="col" class="${format && 'right'}">${label}</th>`,
  );
  return html`<figure class="sheet ${heads.length > 4 && 'whole'}">
    ${caption(sheet)}
    <table>
      <thead>
        <tr>
          ${heads}
        </tr>
      </thead>
      <tbody>
        ${sheet.rows.map((row) => rowHtml(sheet, row))}
      </tbody>
      ${
        sheet.total &&
        html`<tbody class="total">
          ${rowHtml(sheet, sheet.total)}
        </tbody>`
      }
    </table>
  </figure>`;
}
