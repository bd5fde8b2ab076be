export { buildSite as default } from './site';
