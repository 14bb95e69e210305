import { recordServerEvent } from "@/lib/visitors/events/record-server-event";

// The owner's email goes into the visitor, so that any leak of the visitor is noticed.
const newVisitor = async (tenant) =>
  (
    await recordServerEvent(tenant.caller, {
      event_type: "sale",
      person_external_id: "c1",
      person_email: tenant.user.email,
    })
  ).visitor_id;
const ofVisitor = { input: async (tenant) => ({ id: await newVisitor(tenant) }), stranger: "not_found" };
const eventFor = async (tenant) => ({ event_type: "lead", visitor_id: await newVisitor(tenant) });
const ofSite = {
  input: async (tenant) => ({ domain: (await tenant.addSite()).domain, mode: "always" }),
  stranger: "not_found",
};

export const cases = {
  "events.record": { input: eventFor, stranger: "not_found" },
  "events.record_many": { input: async (tenant) => ({ events: [await eventFor(tenant)] }), stranger: "own" },
  "visitors.list": { ...ofVisitor, stranger: "own" },
  "visitors.get": ofVisitor,
  "visitors.get_by_external_id": {
    input: (tenant) => newVisitor(tenant).then(() => ({ external_id: "c1" })),
    stranger: "not_found",
  },
  "visitors.timeline": ofVisitor,
  "visitors.attribution": ofVisitor,
  "visitors.export": ofVisitor,
  "visitors.forget": ofVisitor,
  "visitors.cohorts": { ...ofVisitor, stranger: "own" },
  "attribution.report": {
    input: async (tenant) => ({ site_id: (await tenant.addSite()).domain }),
    stranger: "not_found",
  },
  "sites.identity.get": ofSite,
  "sites.identity.set": ofSite,
};
