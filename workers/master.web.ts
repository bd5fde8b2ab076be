import { expose } from 'comlink';
import wasmUrl from 'highs/runtime?url';
import { createMasterApi } from './master-api';
import { webThread } from './web-thread';

const startPoolThread = webThread(
  () => new Worker(new URL('./pool.web.ts', import.meta.url), { type: 'module', name: 'pool' }),
);
expose(createMasterApi(startPoolThread, wasmUrl));
