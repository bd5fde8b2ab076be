import { gridStudy } from '../../src/analysis/grid-study';
import { finish } from '../../src/analysis/voltages';
import { allFigures } from '../../src/figures/all-figures';
import { textWidth } from '../../src/figures/kit/text';

/** Every chart and table of a plan, by name. */
export function figuresOf({ busCase, plan }, { scenario = 0, selected = undefined } = {}) {
  const figures = Object.values(allFigures(finish(gridStudy(busCase, plan, scenario)), selected)).flat();
  return Object.fromEntries(figures.map((figure) => [figure.name, figure]));
}

export const flatMarks = (marks) => marks.flatMap((mark) => [mark, ...flatMarks(mark.children ?? [])]);
export const plainSpaces = (text) => text.replaceAll('\u00a0', ' ');

function labelBox({ text, attributes: { x, y, 'font-size': size, 'text-anchor': anchor } }) {
  const width = textWidth(text, size);
  const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  return { text, left, right: left + width, top: y - size * 0.75, bottom: y + size * 0.15 };
}

/** What is wrong with the labels and numbers of charts, from a phone's width to a projector's. */
export function labelFaults(figures) {
  const charts = figures.filter((figure) => figure.draw);
  return charts.flatMap((figure) =>
    [290, 480, 1400].flatMap((width) => {
      const scene = figure.draw({ width, firstRow: 0 });
      const marks = flatMarks([...scene.marks, ...(scene.live?.(480) ?? []), ...(scene.front ?? [])]);
      const readings = (scene.targets ?? []).slice(0, 5).map((target) => scene.read(target, 480));
      const written = JSON.stringify([figure.title, figure.note, marks, readings], (_, value) =>
        typeof value === 'number' ? String(value) : value,
      );
      const faults = /NaN|Infinity|undefined/.test(written) ? ['holds a value that is no number'] : [];
      const boxes = marks.filter((mark) => mark.tag === 'text').map(labelBox);
      boxes.forEach((a, index) => {
        if (a.left < -1 || a.right > width + 1 || a.top < -1 || a.bottom > scene.height + 1)
          faults.push(`cuts off ${a.text}`);
        for (const b of boxes.slice(0, index))
          if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
            faults.push(`puts ${a.text} on ${b.text}`);
      });
      return faults.map((fault) => `${figure.name} at ${width} px ${fault}`);
    }),
  );
}

export const layoutFaults = (solved) => labelFaults(Object.values(figuresOf(solved)));
