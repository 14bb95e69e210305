import { Command } from "commander";
import { examineInstance } from "@/lib/operator/cross-tenant/doctor";
import { withStores } from "../with-stores";

export const doctorCommand: Command = new Command("doctor")
  .description("check the stores, worker, keys, disk, mail and settings; exits with 1 if something is broken")
  .action(async () => {
    const findings = await withStores(examineInstance, { migrate: false });
    for (const [subject, level, text] of findings) console.log(`${level.padEnd(4)}  ${subject}: ${text}`);
    if (findings.some(([, level]) => level === "fail")) process.exitCode = 1;
  });
