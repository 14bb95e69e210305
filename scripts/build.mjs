import { prepare } from "./prepare.mjs";

await prepare({ pages: !process.argv.includes("--no-pages") });
