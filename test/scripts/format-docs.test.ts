import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { FORMAT_PAGES, formatPage } from '../../scripts/format-docs';

it.each(FORMAT_PAGES)('format page %# matches its schema (if not, run `npm run docs`)', async (page) => {
  expect(readFileSync(page.path, 'utf8').replaceAll('\r\n', '\n')).toBe(await formatPage(page));
});
