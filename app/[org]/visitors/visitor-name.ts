import type { VisitorView } from "@/lib/visitors/visitor-schema";

export function visitorName({ id, person_name, person_email, person_external_id }: VisitorView): string {
  return person_name ?? person_email ?? person_external_id ?? `Anonymous ${id.slice(-6)}`;
}
