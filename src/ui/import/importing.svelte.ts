/** What the import dialog was opened with. It is all of importing that the first paint loads. */
class Importing {
  /** Null while the dialog is closed. With no files, the dialog offers the ways to start. */
  request = $state.raw<{ files: File[] } | null>(null);
  isDragging = $state(false);

  open(files: File[] = []): void {
    this.request = { files };
  }

  close(): void {
    this.request = null;
  }
}

export const importing = new Importing();
