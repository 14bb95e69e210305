import { importLinks } from "@/lib/imports/start-import";
import { uploadInput } from "../../../support/imports";

const links = () => uploadInput({ "links.csv": "key,url\na,https://example.com/" });
const onImport = {
  input: async (tenant) => ({ id: (await importLinks(tenant.caller, await links())).id }),
  stranger: "not_found",
};
const onSite = (fields) => ({
  input: async (tenant) => ({ domain: (await tenant.addSite()).domain, ...(await fields()) }),
  stranger: "not_found",
});

export const cases = {
  "imports.create": onSite(() => uploadInput({ "visitors.csv": "date,visitors\n2024-01-01,1" })),
  "imports.create_ga4": onSite(() => ({
    property_id: "1",
    credentials: { client_id: "a", client_secret: "b", refresh_token: "c" },
  })),
  "imports.list": onSite(() => ({})),
  "imports.get": onImport,
  "imports.cancel": onImport,
  "imports.delete": onImport,
  "links.import": { input: links, stranger: "own" },
  "links.preview_import": { input: links, stranger: "own" },
};
