import { addGuest } from "../../../support/guests";

async function guest(tenant) {
  const site = await tenant.addSite();
  return { site_id: site.domain, email: (await addGuest(tenant, site, "viewer")).user.email, role: "editor" };
}

export const cases = {
  "guests.list": { input: guest, stranger: "not_found" },
  "guests.list_all": { input: guest, stranger: "own" },
  "guests.put": { input: guest, stranger: "not_found" },
  "guests.delete": { input: guest, stranger: "not_found" },
};
