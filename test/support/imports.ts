import { buffer } from "node:stream/consumers";
import { expect, vi } from "vitest";
import yauzl from "yauzl";
import { ZipFile } from "yazl";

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
  return { upload: { content_type: response.headers.get("content-type"), body } };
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

export async function importInto({ api, path }, files, fields) {
  return ended(api, await api.post(`${path}/imports`, formOf(files, fields)));
}

export function zipOf(files, options) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name, options);
  zip.end();
  return buffer(zip.outputStream);
}

export async function unzip(bytes) {
  const zip = await yauzl.fromBufferPromise(bytes);
  const files = {};
  for await (const entry of zip.eachEntry()) {
    files[entry.fileName] = String(await buffer(await zip.openReadStreamPromise(entry)));
  }
  return files;
}

/** A workbook with a sheet for each list of rows. A Date becomes a number with a date's format, as Excel stores it. */
export function workbookOf(...sheets) {
  const schemas = "http://schemas.openxmlformats.org";
  const [main, links] = [`${schemas}/spreadsheetml/2006/main`, `${schemas}/officeDocument/2006/relationships`];
  const letters = (x) => (x < 0 ? "" : letters(Math.floor(x / 26) - 1) + String.fromCharCode(65 + (x % 26)));
  function cell(value, place) {
    if (value instanceof Date) return `<c r="${place}" s="1"><v>${value / 86_400_000 + 25_569}</v></c>`;
    if (typeof value === "number") return `<c r="${place}"><v>${value}</v></c>`;
    return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  }
  const joined = (list, write) => list.map((item, index) => write(item, index + 1)).join("");
  const line = (row, y) => `<row r="${y}">${joined(row, (value, x) => cell(value, letters(x - 1) + y))}</row>`;
  const listed = joined(sheets, (_, n) => `<sheet name="Sheet ${n}" sheetId="${n}" r:id="s${n}"/>`);
  const related = joined(sheets, (_, n) => `<Relationship Id="s${n}" Type="${links}/worksheet" Target="${n}.xml"/>`);
  const parts = sheets.map((rows, index) => [
    `xl/${index + 1}.xml`,
    `<worksheet xmlns="${main}"><sheetData>${joined(rows, line)}</sheetData></worksheet>`,
  ]);
  return zipOf({
    "xl/workbook.xml": `<workbook xmlns="${main}" xmlns:r="${links}"><sheets>${listed}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships xmlns="${schemas}/package/2006/relationships">${related}<Relationship Id="b" Type="${links}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet xmlns="${main}"><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(parts),
  });
}
