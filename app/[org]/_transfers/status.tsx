import type { ReactNode } from "react";
import { AutoRefresh } from "@/app/_ui/auto-refresh";
import { Badge } from "@/app/_ui/badge";
import type { Tone } from "@/app/_ui/tones";
import type { TransferStatus } from "@/lib/platform/prisma/enums";

const LOOKS: Record<TransferStatus, [Tone, string]> = {
  pending: ["neutral", "Waiting"],
  running: ["accent", "Running"],
  completed: ["positive", "Complete"],
  failed: ["danger", "Failed"],
};

export function isUnderWay({ status }: { status: TransferStatus }): boolean {
  return status === "pending" || status === "running";
}

export function StatusBadge({ status }: { status: TransferStatus }): ReactNode {
  const [tone, label] = LOOKS[status];
  return <Badge tone={tone}>{label}</Badge>;
}

export function RefreshWhileUnderWay({ jobs }: { jobs: { status: TransferStatus }[] }): ReactNode {
  return jobs.some(isUnderWay) && <AutoRefresh everyMs={1000} />;
}
