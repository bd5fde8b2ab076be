import { expose } from 'comlink';
import { createMasterApi } from './master-api';
import { nodeThread, parentEndpoint } from './node-thread';

expose(createMasterApi(nodeThread(new URL('./pool.node.js', import.meta.url))), parentEndpoint());
