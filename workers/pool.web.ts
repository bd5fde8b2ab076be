import { expose } from 'comlink';
import wasmUrl from 'highs/runtime?url';
import { createPoolApi } from './pool-api';

expose(createPoolApi(wasmUrl));
