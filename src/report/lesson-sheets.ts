import { PAPER_SHADES as shade } from '../figures/kit/colours';
import { FIGURES, formatFigure, type FigureName, type Readings } from '../formats/lessons/figures';
import { holds, referencesIn, type Moments } from '../formats/lessons/formulas';
import type { Lesson, Step } from '../formats/lessons/lesson';
import { brokenClaims, guessField, rightAnswer } from '../formats/lessons/marking';
import { formatSum, paragraphsOf, piecesOf } from '../formats/lessons/prose';
import { html, Markup, offlineDocument } from './html';

export interface LessonPrint {
  lesson: Lesson;
  /** Each step's instruction, as prose. */
  tasks: string[];
  /** From real solves: the start's, and for a key each step's. */
  readings: Readings[];
  currency: string;
  /** How a student finds the lesson. */
  address: string;
}

/** The minutes of a class around its steps. With the steps' 30, they make 45. */
const [OPENING, STEPS, DISCUSSION, HANDING_IN] = [5, 30, 6, 4];

const STYLE = `
h1 { font-size: 1.7rem; }
h2 { margin: 22px 0 8px; }
section { padding: 8px 0; break-inside: avoid; }
section > * + *, header + p { margin-top: 5px; }
ul { margin-bottom: 0; padding: 0; list-style: none; }
td { vertical-align: top; }
.who { display: flex; gap: 24px; margin: 20px 0 12px; }
.who span { flex: 1; border-bottom: 1px solid ${shade.ink}; }
.blank { display: inline-block; width: 4.5em; border-bottom: 1px solid ${shade.ink}; }
.line { height: 2.1em; margin: 0; border-bottom: 1px solid ${shade['ink-soft']}; }
.ask, .right { font-weight: 650; text-align: left; }
.task, .model { padding: 2px 10px; border-left: 3px solid ${shade.copper}; }
.overleaf { break-before: page; }
section table { width: auto; min-width: 50%; }
`;

const BLANK = html`<span class="blank"></span>`;

/** A figure that is not known is a blank to fill in. */
function prose(text: string, moments: Moments, currency: string): Markup {
  return html`${piecesOf(text).map((piece) => {
    if (piece.kind !== 'figure') return piece.kind === 'stress' ? html`<strong>${piece.text}</strong>` : piece.text;
    return referencesIn(piece.sum).every(({ moment }) => moments[moment])
      ? formatSum(piece.sum, moments, currency)
      : BLANK;
  })}`;
}

function writer(moments: Moments, currency: string) {
  const line = (text: string) => prose(text, moments, currency);
  const paragraphs = (text?: string | string[], look = '') =>
    paragraphsOf(text || []).map((paragraph) => html`<p class="${look}">${line(paragraph)}</p>`);
  return { line, paragraphs };
}

const heading = ({ title }: Step, index: number) => html`<h3>${index + 1}. ${title}</h3>`;

function sheet({ lesson }: LessonPrint, kind: string, body: Markup): string {
  const header = html`<header>
    <p class="eyebrow">Busbar · ${kind}</p>
    <h1>${lesson.title}</h1>
    <p>${lesson.summary}</p>
  </header>`;
  return offlineDocument(
    `${lesson.title} · ${kind}`,
    html`${header}
      <main>${body}</main>`,
    STYLE,
  );
}

/** The questions that ask why come overleaf, since they give the predictions away. */
export function writeWorksheet(print: LessonPrint): string {
  const { lesson, tasks, readings, currency, address } = print;
  const [start] = readings;
  const writerAt = (index: number) => writer({ start, before: index ? undefined : start }, currency);
  const predictions = lesson.steps.map((step, index) => {
    const { line, paragraphs } = writerAt(index);
    const { ask, choices, answer } = step.predict;
    const unit = answer && guessField(answer, currency).unit;
    return html`<section>
      ${heading(step, index)} ${paragraphs(step.text)} ${paragraphs(ask, 'ask')}
      ${
        choices
          ? html`<ul>
              ${choices.map(({ text }) => html`<li>☐ ${line(text)}</li>`)}
            </ul>`
          : html`<p>I predict ${BLANK} ${unit}</p>`
      }
      ${paragraphs(tasks[index], 'task')}
      <p class="line"><small>The solve says:</small></p>
    </section>`;
  });
  const reasons = lesson.steps.map((step, index) => {
    const { paragraphs } = writerAt(index);
    return html`<section>
      ${heading(step, index)} ${paragraphs(step.look)} ${paragraphs(step.why ?? 'What happened, and why?', 'ask')}
      ${Array.from({ length: 4 }, () => html`<p class="line"></p>`)}
    </section>`;
  });
  const body = html`<p class="who"><span>Name</span><span>Date</span></p>
    <p>
      ${address} Mark each prediction before you try it, and fill the blanks from the screen. Then turn over to explain.
    </p>
    ${predictions}
    <h2 class="overleaf">Explain what you saw</h2>
    ${reasons}`;
  return sheet(print, 'Worksheet', body);
}

function planHtml({ lesson: { steps, teaching }, address }: LessonPrint): Markup {
  const stepStart = (index: number) => Math.round((STEPS * index) / steps.length);
  const parts: [minutes: number, what: string][] = [
    [OPENING, `${teaching?.opening ?? 'Put the title to the class, and collect some guesses.'} ${address}`],
    ...steps.map(({ title }, index): [number, string] => [
      stepStart(index + 1) - stepStart(index),
      `Step ${index + 1}: ${title}`,
    ]),
    [
      DISCUSSION,
      `Discuss: ${teaching?.discussion ?? 'which result surprised you most, and what does the model leave out?'}`,
    ],
    [
      HANDING_IN,
      'Read the takeaway together. Students press “Save my answers”, and hand in the file or the worksheet.',
    ],
  ];
  let minute = 0;
  const rows = parts.map(
    ([minutes, what]) =>
      html`<tr>
        <td class="number">${minute}–${(minute += minutes)}</td>
        <td>${what}</td>
      </tr>`,
  );
  return html`<table>
    <thead>
      <tr>
        <th scope="col">Minutes</th>
        <th scope="col">Do</th>
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
}

function figuresHtml({ show, change }: Step, { before, now }: Moments, currency: string): Markup | false {
  const columns = change ? { Before: before, Now: now } : { Now: now };
  const rows = (show as FigureName[]).map((name) => {
    const { label, unit } = FIGURES[name];
    const cells = Object.values(columns).map(
      (at) => html`<td class="number">${formatFigure(at?.[name] ?? NaN, unit, currency)}</td>`,
    );
    return html`<tr>
      <th scope="row">${label}</th>
      ${cells}
    </tr>`;
  });
  const heads = Object.keys(columns).map((label) => html`<th scope="col" class="number">${label}</th>`);
  return (
    rows.length > 0 &&
    html`<table>
      <thead>
        <tr>
          <td></td>
          ${heads}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>`
  );
}

/** For the teacher: a plan for 45 minutes, and each step's answer as the solves gave it. */
export function writeKey(print: LessonPrint): string {
  const { lesson, tasks, readings, currency } = print;
  const momentsAt = (index: number) => ({ start: readings[0], before: readings[index], now: readings[index + 1] });
  const steps = lesson.steps.map((step, index) => {
    const moments = momentsAt(index);
    const { line, paragraphs } = writer(moments, currency);
    const choices = step.predict.choices?.map((choice) =>
      holds(choice.if, moments)
        ? html`<li class="right">☑ ${line(choice.text)}</li>`
        : html`<li>☐ ${line(choice.text)}</li>`,
    );
    const broken = brokenClaims(step, moments);
    return html`<section>
      ${heading(step, index)} ${paragraphs(step.text)} ${paragraphs(step.predict.ask, 'ask')}
      ${
        choices
          ? html`<ul>
              ${choices}
            </ul>`
          : html`<p class="right">☑ ${rightAnswer(step, moments, currency)}</p>`
      }
      ${paragraphs(tasks[index])}
      ${step.goal && html`<p><small>Many values reach this goal. The figures are for one of them.</small></p>`}
      ${figuresHtml(step, moments, currency)} ${paragraphs(step.why, 'ask')}
      ${broken.length > 0 && html`<p class="broken">This solve came out otherwise than the lesson expects (${broken.join('; ')}).</p>`}
      ${paragraphs(step.explain, 'model')}
    </section>`;
  });
  const takeaway = writer(momentsAt(lesson.steps.length - 1), currency).paragraphs(lesson.takeaway);
  const body = html`<h2>A plan for 45 minutes</h2>
    <p>
      Students work in pairs. In each step, take a show of hands on the prediction before anyone locks it in. Pairs then
      try it and write down why, and one pair explains aloud before the class reads on.
    </p>
    ${planHtml(print)}
    <h2>Answers</h2>
    <p>These figures come from the same solves that your students get.</p>
    ${steps}
    ${
      takeaway.length > 0 &&
      html`<section>
        <h3>What to take away</h3>
        ${takeaway}
      </section>`
    }`;
  return sheet(print, 'Key', body);
}
