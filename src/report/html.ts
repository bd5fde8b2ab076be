import { fullNote, type Figure } from '../figures/kit/figure';
import { onPaper } from '../figures/kit/colours';
import { shownCells, shownColumns, type Row, type Sheet } from '../figures/kit/sheet';
import { escapeMarkup, figureSvg } from '../figures/kit/svg';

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

/** The width of the text on A4 or Letter paper, at which a chart's labels print at a readable size. */
const CHART_WIDTH = 760;

const caption = (figure: Figure | Sheet) =>
  html`<figcaption>
    <h3>${figure.title}</h3>
    <p>${fullNote(figure)}</p>
  </figcaption>`;

export function figureHtml(figure: Figure, minute?: number): Markup {
  const { svg } = figureSvg(figure, { width: CHART_WIDTH, bare: true, minute });
  return html`<figure>${caption(figure)}${new Markup(svg)}</figure>`;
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
  return html`<figure class="sheet">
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
