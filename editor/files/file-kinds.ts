/** Something other than a patch that the page can open when it is dropped or chosen, such as a MIDI file. */
export interface FileKind {
  /** `start` is the file's first bytes. */
  accepts(file: File, start: Uint8Array): boolean;
  open(file: File): Promise<void>;
}

const kinds: FileKind[] = [];
const START_BYTES = 128;

export function registerFileKind(kind: FileKind): void {
  kinds.push(kind);
}

export async function findFileKind(file: File): Promise<FileKind | undefined> {
  const start = new Uint8Array(await file.slice(0, START_BYTES).arrayBuffer());
  return kinds.find((kind) => kind.accepts(file, start));
}
