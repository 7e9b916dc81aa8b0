// node bundle.js FOLDER: writes page.js, page.css and the hashes that the content security policy allows them by.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { bundled, hashOf } from "./bundler.js";

const folder = resolve(process.argv[2] ?? ".");
for (const [ending, text] of Object.entries(await bundled(folder, "main.tsx"))) {
  writeFileSync(join(folder, `page.${ending}`), text);
  writeFileSync(join(folder, `page.${ending}.sha256`), hashOf(text));
}
