import { buildSite } from './site';

// Playwright would pass its config as the checkout.
export default (): void => buildSite();
