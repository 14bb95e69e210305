import { exportLinks } from "@/lib/exports/start-export";

async function completedExport(tenant) {
  const { id } = await exportLinks(tenant.caller, {});
  await tenant.transact(({ db }) => db.export.update({ where: { id }, data: { status: "completed" } }));
  return { id };
}

const onExport = { input: completedExport, stranger: "not_found" };
const onSite = { input: async (tenant) => ({ domain: (await tenant.addSite()).domain }), stranger: "not_found" };
const own = { input: (tenant) => completedExport(tenant).then(() => ({})), stranger: "own" };

export const cases = {
  "exports.create": onSite,
  "exports.list": own,
  "exports.get": onExport,
  "exports.download": onExport,
  "exports.delete": onExport,
  "links.export": own,
  "organization.export": own,
};
