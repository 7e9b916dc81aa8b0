// Runs the engine off the page's thread. Its first message is the engine itself, and each after that a request.
import { SENT, type Request, type Sent } from "./protocol";

interface Compiled {
  HEAPU8: Uint8Array;
  _sheaf_room_for: (size: number) => number;
  _sheaf_answer: () => void;
}

/** Emscripten writes it, and bundle-browser.js puts it before this file. */
declare function createEngine(settings: {
  instantiateWasm: (imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => void) => void;
  onSend: (kind: number, name: Uint8Array, bytes: Uint8Array<ArrayBuffer>) => void;
}): Promise<Compiled>;

const send = (message: Sent) => postMessage(message);
const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

function onSend(number: number, name: Uint8Array, bytes: Uint8Array<ArrayBuffer>): void {
  const kind = SENT[number] ?? "broken";
  send(
    kind === "file" ? { kind, file: { name: textOf(name), blob: new Blob([bytes]) } } : { kind, text: textOf(bytes) },
  );
}

async function start(base64: string): Promise<Compiled> {
  const binary = atob(base64);
  const packed = new Uint8Array(binary.length);
  for (let i = 0; i < packed.length; ++i) packed[i] = binary.charCodeAt(i);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const code = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => void) =>
      void WebAssembly.instantiate(code, imports).then(take, reject);
    createEngine({ instantiateWasm, onSend }).then(resolve, reject);
  });
}

async function answer(engine: Compiled, request: Request): Promise<void> {
  const json = JSON.stringify({ ...request, files: request.files.map(({ name }) => name) });
  for (const blob of [...request.files.map((file) => file.blob), new Blob([json])]) {
    const bytes = new Uint8Array(await blob.arrayBuffer());
    const room = engine._sheaf_room_for(bytes.length);
    if (room === 0) throw new RangeError("there is no room for the files");
    engine.HEAPU8.set(bytes, room);
  }
  engine._sheaf_answer();
}

function tellOf(error: unknown): void {
  const isMemory = error instanceof RangeError && !/stack/i.test(error.message);
  send({ kind: isMemory ? "no-memory" : "broken", text: String(error) });
}

let engine: Promise<Compiled> | undefined;
let answered = Promise.resolve();

addEventListener("message", ({ data }: MessageEvent<string | Request>) => {
  if (typeof data === "string") {
    engine = start(data);
    answered = engine.then(() => undefined, tellOf);
  } else {
    answered = answered.then(async () => engine && answer(await engine, data)).catch(tellOf);
  }
});
