import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { freshBundle } from '../../scripts/bundle.js';
import { scratchFolder, start } from '../support/command';

const { folder } = scratchFolder();

it('serves the site beside its bundle and nothing else, and names a port that is in use', async () => {
  cpSync(await freshBundle(), join(folder, 'cli'), { recursive: true });
  mkdirSync(join(folder, 'site'));
  const files = { 'package.json': '{"type":"module"}', 'site/index.html': '<h1>Busbar</h1>', 'site/solver.wasm': '' };
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  const serve = (port) => start(process.execPath, [join(folder, 'cli/main.js'), 'serve', '--port', port]);

  const server = serve('0');
  onTestFinished(() => void server.child.kill());
  const address = await server.hears(/http:\/\/127\.0\.0\.1:\d+\//);
  expect(await (await fetch(`${address}?example=x`)).text()).toBe('<h1>Busbar</h1>');
  expect((await fetch(`${address}solver.wasm`)).headers.get('content-type')).toBe('application/wasm');
  for (const path of ['missing.js', '..%2fpackage.json', '%E0%A4%A', '%00'])
    expect((await fetch(address + path)).ok).toBe(false);

  const second = await serve(new URL(address).port).finished;
  expect(second).toMatchObject({ code: 2, stderr: expect.stringContaining('in use') });
  expect((await fetch(address)).ok).toBe(true);
});
