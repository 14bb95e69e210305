import { once } from "node:events";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

// Most of a start is spent loading packages. This process does that ahead of time, and runs the bundle when told to.

const [bundle = ""] = process.argv.slice(2);
const told = once(process, "message");
for (const [, name = ""] of readFileSync(bundle, "utf8").matchAll(/ from "([^"]+)";$/gm)) await import(name);
await told;
await import(pathToFileURL(bundle).href);
