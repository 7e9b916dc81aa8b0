// The one function that the engine calls outside itself. web/src/browser/worker.ts gives `onSend`.
addToLibrary({
  sheaf_send: (kind, name, nameSize, bytes, size) =>
    Module["onSend"](kind, HEAPU8.subarray(name, name + nameSize), HEAPU8.subarray(bytes, bytes + size)),
});
