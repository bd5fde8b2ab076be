const DEEPEST_FOLDER = 2;
const MOST_ENTRIES = 200;

async function filesOf(entry: FileSystemEntry, depth: number): Promise<File[]> {
  if (entry.name.startsWith('.')) return [];
  if (entry.isFile)
    return [await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))];
  if (depth === DEEPEST_FOLDER) return [];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  // A folder is listed in batches, the last of which is empty.
  for (let count = -1; children.length > count && children.length < MOST_ENTRIES;) {
    count = children.length;
    children.push(...(await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))));
  }
  return (await Promise.all(children.map((child) => filesOf(child, depth + 1)))).flat();
}

/** Also the files in a dropped folder, which is what Safari makes of a downloaded zip. Call it during the event. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return [...files];
  return (await Promise.all(entries.map((entry) => filesOf(entry, 0)))).flat();
}
