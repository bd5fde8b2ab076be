import { writeFileSync } from 'node:fs';
import { FORMAT_PAGES, formatPage } from './format-docs';

for (const page of FORMAT_PAGES) writeFileSync(page.path, await formatPage(page));
