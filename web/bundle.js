// node bundle.js FOLDER: writes page.js, page.css and the hashes that the content security policy allows them by.
// FOLDER holds the build's own node_modules, so that building never writes into the source tree.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const folder = resolve(process.argv[2] ?? ".");
const modules = join(folder, "node_modules");
/** @type {unknown} */
const loaded = createRequire(join(folder, "package.json"))("esbuild");
const esbuild = /** @type {typeof import("esbuild")} */ (loaded);

/** @param {string} name */
const licence = (name) => `/*! ${name}\n${readFileSync(join(modules, name, "LICENSE"), "utf8")}*/`;

const { outputFiles } = await esbuild.build({
  entryPoints: { page: fileURLToPath(new URL("src/main.tsx", import.meta.url)) },
  absWorkingDir: folder,
  outdir: folder,
  // An alias resolves from the working folder, whatever lies in web/node_modules.
  alias: { preact: "preact", uplot: "uplot", "@fontsource-variable/inter": "@fontsource-variable/inter" },
  loader: { ".woff2": "dataurl" },
  banner: { js: `${licence("preact")}\n${licence("uplot")}`, css: licence("@fontsource-variable/inter") },
  target: ["chrome100", "firefox100", "safari15"],
  bundle: true,
  minify: true,
  write: false,
  logLevel: "warning",
});

for (const { path, text } of outputFiles) {
  // A browser reads every line ending as a line feed before it takes the hash.
  const inline = text.replaceAll("\r", "");
  if (/<\/(script|style)|<!--/i.test(inline)) throw new Error(`${path} cannot stand inside an HTML page`);
  writeFileSync(path, inline);
  writeFileSync(`${path}.sha256`, createHash("sha256").update(inline).digest("base64"));
}
