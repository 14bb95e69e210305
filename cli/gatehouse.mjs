#!/usr/bin/env node
// Plain JavaScript without dependencies, because on a fresh clone nothing is installed yet.
import { prepareCommand } from "../scripts/prepare.mjs";

try {
  const folder = await prepareCommand(process.argv[2]);
  await import(`../${folder}/cli.js`);
} catch (error) {
  const advice = error.code === "ERR_MODULE_NOT_FOUND" ? ". Stop the server, so that packages can be installed." : "";
  console.error(`gatehouse: ${error.message}${advice}`);
  process.exit(1);
}
