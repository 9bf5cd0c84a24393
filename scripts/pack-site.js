// Compresses with xz the WebAssembly in dist/. That leaves about a quarter less to
// fetch than a host's gzip does. The files keep their endings, since some hosts refuse any that they do not know.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { siteFiles } from "./site.js";

const OPTIONS = ["--stdout", "--check=crc32", "--lzma2=preset=9e,dict=4MiB,lc=2,pb=0"];

for (const name of siteFiles().filter((name) => name.endsWith(".wasm"))) {
  const path = `dist/${name}`;
  writeFileSync(path, execFileSync("xz", [...OPTIONS, path], { maxBuffer: Infinity }));
}

// Trunk's script would give the first part to the browser as it comes.
const page = readFileSync("dist/index.html", "utf8");
const start = /module_or_path: ('[^']+')/;
if (!start.test(page)) throw new Error("Trunk's script does not start the WebAssembly in the way expected");
writeFileSync("dist/index.html", page.replace(start, "module_or_path: gradelineCode.fromFile($1)"));
