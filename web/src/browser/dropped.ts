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

export async function dropped(transfer: DataTransfer): Promise<Dropped> {
  // The items are gone once the event has ended, so all are taken before anything is awaited.
  const items = [...transfer.items]
    .filter(({ kind }) => kind === "file")
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: NamedFile[] = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) {
      const unread = () =>
        Promise.reject(new Error(`The browser would not list ${entry.name}. Use "Choose a folder".`));
      found.push(...(await filesUnder(entry, "").catch(unread)));
    } else if (file) {
      found.push({ name: file.name, blob: file });
    }
  }
  return droppedOf(found);
}

export function example(): Promise<Dropped> {
  const files = JSON.parse(blockOf("example")) as { name: string; text: string }[];
  return Promise.resolve({
    folder: "The example (made up)",
    files: files.map(({ name, text }) => ({ name, blob: new Blob([text]) })),
  });
}
