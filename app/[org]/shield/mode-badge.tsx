import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";

export function ModeBadge({ mode }: { mode: "observe" | "enforce" }): ReactNode {
  return mode === "enforce" ? <Badge tone="positive">Enforcing</Badge> : <Badge tone="warning">Observing</Badge>;
}
