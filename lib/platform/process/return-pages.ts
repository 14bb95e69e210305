import { readFileSync } from "node:fs";
import { log } from "../monitoring/log";

const MADV_DONTNEED = 4;

/**
 * The address ranges, in the text of /proc/self/smaps, that can be dropped and read again from their file: those of Node
 * and the ClickHouse engine, which are never unloaded, that are read-only and were never changed in memory.
 */
export function rereadableRanges(smaps: string, program: string): { start: bigint; length: bigint }[] {
  return smaps.split(/^(?=[\da-f]+-[\da-f]+ )/m).flatMap((mapping) => {
    const [, from, to, file] = /^([\da-f]+)-([\da-f]+) r-[-x]p [^/\n]*(\/.*)/.exec(mapping) ?? [];
    const isKnown = file === program || file?.endsWith("/libchdb.so");
    const isUnchanged = /^Anonymous: +0 kB/m.test(mapping) && /^Swap: +0 kB/m.test(mapping);
    if (!isKnown || !isUnchanged) return [];
    const start = BigInt(`0x${from}`);
    return { start, length: BigInt(`0x${to}`) - start };
  });
}

/**
 * Returns what a collection cannot: the gaps in the C library's heap, and code that was run once, such as most of the
 * engine's start-up. That code stays in the kernel's file cache, so using it again is quick. Needs Linux with glibc.
 */
export async function returnPages(): Promise<void> {
  if (process.platform !== "linux") return;
  try {
    const libc = (await import("koffi")).default.load("libc.so.6");
    libc.func("int malloc_trim(size_t keep)")(0);
    const madvise = libc.func("int madvise(uintptr_t start, size_t length, int advice)");
    const ranges = rereadableRanges(readFileSync("/proc/self/smaps", "utf8"), process.execPath);
    for (const { start, length } of ranges) madvise(start, length, MADV_DONTNEED);
  } catch (error) {
    log().debug({ err: error }, "unused memory could not be returned");
  }
}
