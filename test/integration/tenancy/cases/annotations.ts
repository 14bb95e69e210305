import { createAnnotation } from "@/lib/annotations/manage-annotations";

const note = { note: "Launch", datetime: "2024-03-05" };
const onSite = {
  input: async (tenant) => ({ domain: (await tenant.addSite()).domain, ...note }),
  stranger: "not_found",
};
const onNote = {
  async input(tenant) {
    const input = await onSite.input(tenant);
    return { ...input, id: (await createAnnotation(tenant.caller, input)).id };
  },
  stranger: "not_found",
};

export const cases = {
  "annotations.list": onSite,
  "annotations.list_logged": onSite,
  "annotations.create": onSite,
  "annotations.get": onNote,
  "annotations.update": onNote,
  "annotations.delete": onNote,
};
