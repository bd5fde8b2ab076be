import { expose } from 'comlink';
import { parentEndpoint } from './node-thread';
import { createPoolApi } from './pool-api';

expose(createPoolApi(), parentEndpoint());
