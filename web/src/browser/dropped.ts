// From what was dropped or chosen to files with their names within the book.
import { blockOf, TOO_LARGE } from "./engine";
import type { NamedFile } from "./protocol";

/** A run holds each file twice, and its rows beside it, so more than this could never fit. */
const MOST_BYTES = 700e6;

export interface Dropped {
  /** Set where one folder was given, which is then the book. */
  folder?: string;
  files: NamedFile[];
}

/** A copy of each, so that the run can be repeated after the file has been changed or moved. */
async function copied(files: NamedFile[]): Promise<NamedFile[]> {
  if (files.reduce((sum, { blob }) => sum + blob.size, 0) > MOST_BYTES) throw new Error(TOO_LARGE);
  const copies: NamedFile[] = [];
  for (const { name, blob } of files) {
    try {
      copies.push({ name, blob: new Blob([await blob.arrayBuffer()]) });
    } catch {
      throw new Error(`${name} cannot be read. Close it in any other program, and try again.`);
    }
  }
  return copies;
}

const isHidden = (name: string) => /(^|\/)\./.test(name);

/** Folders that were dropped with other things give their files to the book, as if each had been opened first. */
async function droppedOf(found: NamedFile[]): Promise<Dropped> {
  const tops = new Set(found.map(({ name }) => name.slice(0, name.indexOf("/") + 1)));
  const files = found
    .map(({ name, blob }) => ({ name: name.slice(name.indexOf("/") + 1), blob }))
    .filter(({ name }) => !isHidden(name));
  const names = new Set<string>();
  for (const { name } of files) {
    if (names.has(name)) throw new Error(`Two of the files are called ${name}. Rename one, and try again.`);
    names.add(name);
  }
  if (files.length === 0) throw new Error("There is no file in that. Drop files, a folder that holds some, or a zip.");
  const [top] = tops;
  return { folder: tops.size === 1 && top ? top.slice(0, -1) : undefined, files: await copied(files) };
}

export function chosen(files: File[]): Promise<Dropped> {
  return droppedOf(files.map((file) => ({ name: file.webkitRelativePath || file.name, blob: file })));
}

async function filesUnder(entry: FileSystemEntry, within: string): Promise<NamedFile[]> {
  const name = within + entry.name;
  if (within && isHidden(entry.name)) return [];
  if (entry.isFile)
    return [{ name, blob: await new Promise((...ends) => (entry as FileSystemFileEntry).file(...ends)) }];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: NamedFile[] = [];
  // A reader gives a hundred at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (entries.length === 0) return files;
    for (const each of entries) files.push(...(await filesUnder(each, `${name}/`)));
  }
}

/** What Chrome and Edge have, and the compiler's library lacks. */
type Handle = FileSystemFileHandle | (FileSystemDirectoryHandle & { values: () => AsyncIterable<Handle> });
type Item = DataTransferItem & { getAsFileSystemHandle?: () => Promise<Handle | null> };

async function filesOfHandle(handle: Handle, within: string): Promise<NamedFile[]> {
  const name = within + handle.name;
  if (within && isHidden(handle.name)) return [];
  if (handle.kind === "file") return [{ name, blob: await handle.getFile() }];
  const files: NamedFile[] = [];
  for await (const each of handle.values()) files.push(...(await filesOfHandle(each, `${name}/`)));
  return files;
}

async function filesOfItem(item: Item): Promise<NamedFile[]> {
  const entry = item.webkitGetAsEntry();
  if (!entry?.isDirectory) {
    const file = item.getAsFile();
    return file ? [{ name: file.name, blob: file }] : [];
  }
  try {
    // Chrome will not list an entry for a page that was opened from the disk, but it will a handle.
    const handle = await item.getAsFileSystemHandle?.();
    return await (handle ? filesOfHandle(handle, "") : filesUnder(entry, ""));
  } catch {
    throw new Error(`The browser would not list the folder ${entry.name}. Open it, and drop the files that it holds.`);
  }
}

export async function dropped(transfer: DataTransfer): Promise<Dropped> {
  // The items are gone once the event has ended, so each is begun before any is awaited.
  const items = [...transfer.items].filter(({ kind }) => kind === "file");
  return droppedOf((await Promise.all(items.map(filesOfItem))).flat());
}

export const EXAMPLE = "The example (made up)";

export function example(): Promise<Dropped> {
  const files = JSON.parse(blockOf("example")) as { name: string; text: string }[];
  return Promise.resolve({
    folder: EXAMPLE,
    files: files.map(({ name, text }) => ({ name, blob: new Blob([text]) })),
  });
}
