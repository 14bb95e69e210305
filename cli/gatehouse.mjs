#!/usr/bin/env node
// Plain JavaScript without dependencies, because on a fresh clone nothing is installed yet.
import { prepare } from "../scripts/prepare.mjs";

try {
  await prepare({ pages: ["start", "demo"].includes(process.argv[2]) });
} catch (error) {
  console.error(`gatehouse: ${error.message}`);
  process.exit(1);
}
await import("../dist/cli.js");
