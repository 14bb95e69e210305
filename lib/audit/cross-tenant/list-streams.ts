import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { notFound } from "@/lib/platform/errors";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

export interface NamedStream {
  id: string;
  name: string;
}

/** One organization's stream, or all of them. Owners are listed too, so a stream that was removed whole is noticed. */
export async function listStreams(slug?: string): Promise<NamedStream[]> {
  const db = crossTenantDatabase();
  const organizations = await db.organization.findMany({ where: { slug }, orderBy: { slug: "asc" } });
  const names = new Map(organizations.map(({ id, slug: name }) => [id, name]));
  if (slug === undefined) {
    for (const { id, email } of await db.user.findMany({ orderBy: { email: "asc" } })) names.set(id, email);
    for (const { streamId } of await db.auditHead.findMany()) {
      if (!names.has(streamId)) names.set(streamId, streamId === INSTANCE_STREAM ? "(instance)" : streamId);
    }
  } else if (names.size === 0) {
    throw notFound("Organization");
  }
  return [...names].map(([id, name]) => ({ id, name }));
}
