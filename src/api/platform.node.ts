export { createNodePlanner as createPlanner } from '../../workers/node';
