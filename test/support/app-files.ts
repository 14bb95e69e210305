import { readdirSync } from "node:fs";

/** Every file of that name under app/, such as each page.tsx. */
export function appFiles(name) {
  return readdirSync("app", { recursive: true })
    .filter((file) => `/${file}`.endsWith(`/${name}`))
    .sort();
}

/** The address of a file under app/. A placeholder that `values` has nothing for becomes "unknown". */
export function addressOf(file, values) {
  const folders = file
    .split("/")
    .slice(0, -1)
    .filter((folder) => !folder.startsWith("("));
  return `/${folders.join("/").replace(/\[+\.*(\w+)\]+/g, (_, name) => values[name] ?? "unknown")}`;
}
