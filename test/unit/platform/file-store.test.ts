import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { afterAll, describe, expect, test } from "vitest";
import { openBucketStore } from "@/lib/platform/files/bucket-store";
import { openFolderStore } from "@/lib/platform/files/folder-store";
import { serveBucket } from "../../support/bucket";

const bucket = await serveBucket();
const folder = mkdtempSync(`${tmpdir()}/gatehouse-files-`);
afterAll(() => bucket.close().then(() => rmSync(folder, { recursive: true })));

describe.each([
  ["folder", openFolderStore(folder)],
  ["bucket", openBucketStore(bucket.address)],
])("the %s store", (_, store) => {
  test.each([0, 5, 20_000_000])("keeps a file of %i bytes", async (size) => {
    const content = randomBytes(size);
    await store.write("a/R&D é.bin", Readable.from([content.subarray(0, 3), content.subarray(3)]));
    expect((await buffer(await store.read("a/R&D é.bin"))).equals(content)).toBe(true);
  });

  test("shows nothing of a write that fails", async () => {
    async function* broken() {
      yield "start";
      throw new Error("cut off");
    }
    await expect(store.write("a/broken", broken())).rejects.toThrow("cut off");
    await expect(store.read("a/broken")).rejects.toMatchObject({ code: "ENOENT" });
    expect(bucket.uploads.size).toBe(0);
  });

  test("removes all under a key, and nothing beside it", async () => {
    for (const key of ["a/1", "a/2", "a/deep/3", "ab/4"]) await store.write(key, Readable.from(["x"]));
    await store.remove("a");
    expect(await Readable.from(store.keys()).toArray()).toEqual(["ab/4"]);
  });
});
