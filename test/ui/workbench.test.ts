import { expect, test } from 'vitest';
import { pinnedDesign } from '../../src/ui/challenge/design';
import { Drawing } from '../../src/ui/draw/drawing';
import { BLANK, throughPoint } from '../../src/ui/draw/sketch';
import { Browser, edited, settled, tinyCase, withBus } from '../support/page';

const opened = async (browser = new Browser()) => ({ browser, page: await browser.visit() });

test('a drag is one step to undo, and a new edit ends what could be redone', async () => {
  const { workbench } = (await opened()).page;
  for (const price of [1, 2, 3]) workbench.edit('Bus price', withBus({ price }), { mergeKey: 'price' });
  workbench.undo();
  expect(workbench.busCase).toEqual(tinyCase());
  workbench.redo();
  expect(workbench.busCase.bus.price).toBe(3);
  workbench.undo();
  workbench.edit('Bus price', withBus({ price: 4 }), { mergeKey: 'price' });
  expect([workbench.undoLabel, workbench.redoLabel]).toEqual(['Bus price', undefined]);
});

test('Undo while drawing takes back strokes and leaves the case alone, and clearing is one of them', async () => {
  const { page } = await opened();
  const [{ workbench, view }, drawing] = [page, new Drawing(page)];
  await edited(page, withBus({ price: 1000 }));
  view.tab = 'draw';
  for (const x of [0, 2]) drawing.change(throughPoint(drawing.sketch, { x, y: 0 }));
  drawing.clear();
  expect([drawing.sketch, page.store.list('drawing').length]).toEqual([BLANK, 2]);
  workbench.undo();
  expect(drawing.sketch.stops).toHaveLength(2);
  for (let count = 0; count < 5; count++) workbench.undo();
  expect([drawing.sketch, workbench.busCase.bus.price]).toEqual([BLANK, 1000]);

  view.tab = 'plan';
  workbench.redo();
  expect([view.tab, drawing.sketch.stops.length]).toEqual(['draw', 1]);
});

test("a click in an older tab adds to the other tab's drawing, and its Undo erases none of that", async () => {
  const { browser, page: older } = await opened();
  const other = await browser.visit();
  const click = async (page, x) => {
    const drawing = new Drawing(page);
    drawing.change(throughPoint(drawing.sketch, { x, y: 0 }));
    await settled(page);
    for (const each of [older, other]) await settled(each);
    return drawing.sketch.stops.length;
  };
  expect([await click(other, 0), await click(other, 1), await click(older, 2), await click(other, 3)]).toEqual([
    1, 2, 3, 4,
  ]);
  older.workbench.undo();
  expect(older.store.list('drawing').map(({ data }) => data.stops.length)).toEqual([2, 4]);
});

test('a design that has not been run outlives a reload', async () => {
  const { browser, page } = await opened();
  const design = pinnedDesign(page.workbench.busCase).map((site) => ({ ...site, pvKw: 12 }));
  page.workbench.replace('Build', { design });
  const { draft } = (await browser.reload(page)).workbench;
  expect([pinnedDesign(draft.busCase, draft.design), draft.unlisted]).toEqual([design, undefined]);
});

test('the way back from a case with no plan passes over other such cases, and can be redone step by step', async () => {
  const { page } = await opened();
  const { workbench } = page;
  await edited(page, withBus({ price: 1000 }));
  for (const batteryKwh of [5, 6]) await edited(page, withBus({ batteryKwh }));
  expect([page.solving.status, workbench.changesSincePlan]).toEqual(['impossible', 2]);
  workbench.backToPlan();
  await settled(page);
  expect([page.solving.status, workbench.busCase.bus]).toEqual(['solved', { ...tinyCase().bus, price: 1000 }]);
  const redone = () => (workbench.redo(), workbench.busCase.bus.batteryKwh);
  expect([redone(), redone(), workbench.changesSincePlan]).toEqual([5, 6, 2]);
});
