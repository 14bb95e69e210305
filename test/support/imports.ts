import { expect, vi } from "vitest";

export function formOf(files, fields = {}) {
  const form = new FormData();
  for (const [name, content] of Object.entries(files)) form.append("file", new Blob([content]), name);
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}

/** An upload as operations take it. It can be read again and again. */
export async function uploadInput(files) {
  const response = new Response(formOf(files));
  const bytes = await response.bytes();
  const body = {
    async *[Symbol.asyncIterator]() {
      yield bytes;
    },
  };
  return { content_type: response.headers.get("content-type"), body };
}

/** Waits for the import or export that a request started, and returns it. */
export function ended(api, { status, body }, kind = "imports") {
  expect(status, JSON.stringify(body)).toBe(202);
  const check = async () => {
    const found = (await api.get(`/api/v1/${kind}/${body.id}`)).body;
    return ["completed", "failed"].includes(found.status) && found;
  };
  return vi.waitUntil(check, { timeout: 30_000 });
}
