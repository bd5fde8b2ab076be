export { importGtfs, type GtfsOptions } from './import-gtfs';
export { withOptional } from './optional-trips';
export { overviewOf, tripsByRoute, type FeedOverview } from './overview';
export { readFeed } from './read-feed';
export { findRoutes } from './routes';
