import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

/** The name, version and licence of each package that one of these files belongs to. */
export function noticesFor(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  return [...folders].sort().map(noticeOf).join("\n\n");
}

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), "utf8").trim();
  const { name, version, license, author, repository } = JSON.parse(read("package.json"));
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const source = repository?.url ?? repository;
  const credit = `By ${author?.name ?? author ?? "its contributors"}. The package has no licence file; see ${source}`;
  return [`== ${name} ${version} (${license})`, ...(texts.length > 0 ? texts.map(read) : [credit])].join(
    "\n\n",
  );
}
