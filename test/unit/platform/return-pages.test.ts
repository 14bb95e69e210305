import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rereadableRanges, returnPages } from "@/lib/platform/process/return-pages";

const mapping = (range, access, file, { changed = 0, swapped = 0 } = {}) =>
  `${range} ${access} 00000000 fe:01 42    ${file}\nRss:  8 kB\nAnonymous:  ${changed} kB\nSwap:  ${swapped} kB\n`;

test("only what can be read again from its file is given up", () => {
  const smaps = [
    mapping("1000-3000", "r-xp", "/my app/node"),
    mapping("3000-4000", "r--p", "/lib/libchdb.so"),
    mapping("4000-5000", "r--p", "/lib/libchdb.so", { changed: 4 }),
    mapping("5000-6000", "r--p", "/lib/libchdb.so", { swapped: 4 }),
    mapping("6000-7000", "rw-p", "/lib/libchdb.so"),
    mapping("7000-8000", "r--p", "/data/part.bin"),
    mapping("8000-9000", "r-xp", ""),
  ];
  expect(rereadableRanges(smaps.join(""), "/my app/node")).toEqual([
    { start: 0x1000n, length: 0x2000n },
    { start: 0x3000n, length: 0x1000n },
  ]);
});

test.runIf(process.platform === "linux")("the process holds less of its program afterwards, and goes on", async () => {
  const heldKilobytes = () => Number(/^RssFile:\s+(\d+)/m.exec(readFileSync("/proc/self/status", "utf8"))[1]);
  const before = heldKilobytes();
  await returnPages();
  expect(heldKilobytes()).toBeLessThan(before * 0.8);
});
