// The one book that the user has asked this browser to keep. Until then nothing is stored, and no database is made.
import { storing } from "../preferences";
import type { Papers } from "./session";

const DATABASE = "sheaf";
const STORE = "kept";
const MARK = "sheaf.kept";

function done<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("the browser refused"));
  });
}

async function inStore<T>(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const opening = indexedDB.open(DATABASE);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  const database = await done(opening);
  try {
    const transaction = database.transaction(STORE, mode);
    const request = ask(transaction.objectStore(STORE));
    // A full disk shows only when the transaction ends.
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? new Error("the browser refused"));
    });
    return request.result;
  } finally {
    database.close();
  }
}

export function isKept(): boolean {
  try {
    return localStorage.getItem(MARK) !== null;
  } catch {
    return false;
  }
}

export function keptPapers(): Promise<Papers | undefined> {
  return inStore("readonly", (store) => store.get(STORE) as IDBRequest<Papers | undefined>);
}

export async function keep(papers: Papers): Promise<void> {
  // The mark goes first, so that nothing is ever stored with no button to forget it.
  localStorage.setItem(MARK, "yes");
  await inStore("readwrite", (store) => store.put(papers, STORE));
  storing.allowed = true;
}

export async function forget(): Promise<void> {
  storing.allowed = false;
  await done(indexedDB.deleteDatabase(DATABASE));
  for (const key of Object.keys(localStorage)) if (key.startsWith("sheaf.")) localStorage.removeItem(key);
}
