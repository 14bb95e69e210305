import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { withSourceLines } from "@/lib/platform/monitoring/source-lines";
import { SERVER_BUILD } from "@/scripts/bundle.mjs";

test("a stack trace from a bundle names the source's file and line", async () => {
  const folder = mkdtempSync(path.join(tmpdir(), "gatehouse-map-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const contents = "// one\n\ntype Two = 2;\n\nconsole.log(new Error('here').stack);";
  const outfile = path.join(folder, "bundle.js");
  const stdin = { contents, loader: "ts", sourcefile: "failing.ts", resolveDir: folder };
  await build({ ...SERVER_BUILD, stdin, outfile });

  const stack = execFileSync(process.execPath, [outfile], { encoding: "utf8" });
  expect(stack).toContain("bundle.js:");
  expect(withSourceLines(stack)).toContain(`${folder}/failing.ts:5:13`);
});
