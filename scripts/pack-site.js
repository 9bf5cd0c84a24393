// Compresses with xz the WebAssembly in dist/ that comes after the first chart. That leaves about a quarter less to
// fetch than a host's gzip does. The files keep their endings, since some hosts refuse any that they do not know.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { siteFiles } from "./site.js";

const OPTIONS = ["--stdout", "--check=crc32", "--lzma2=preset=9e,dict=4MiB,lc=2,pb=0"];

for (const name of siteFiles().filter((name) => /^gradeline-(late|worker).*\.wasm$/.test(name))) {
  const path = `dist/${name}`;
  writeFileSync(path, execFileSync("xz", [...OPTIONS, path], { maxBuffer: Infinity }));
}
