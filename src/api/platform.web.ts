export { createBrowserPlanner as createPlanner } from '../../workers/browser';
