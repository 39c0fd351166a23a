import type { Started } from '#protocol';
import { stored } from '../stored';

/** What the server said when this tab last started a count. The count's page shows it until it is dismissed. */
export const lastStarted = stored<Started | null>('sessionStorage', 'started', null);
