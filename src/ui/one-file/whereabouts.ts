/** Whether this is the one file, and not the site. `host.ts` says so. */
export const isOneFile = 'isOneFile' in globalThis;

/** Where others can open this Busbar. The one file's address is a folder of its user's, which must not travel. */
export const siteAddress = (): string | undefined => (isOneFile ? undefined : location.origin + location.pathname);

export const WORK_IS_NOT_IN_FILE =
  'Your work is kept in this browser, not in Busbar’s file. Before you move or rename the file, or change computers, press “Back up all” in the Library.';
