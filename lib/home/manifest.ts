import { expose, type Manifest } from "@/lib/platform/manifest";
import { getProgress } from "./get-progress";
import { listAttention } from "./list-attention";

export const manifest: Manifest = {
  operations: [expose(listAttention, { route: "GET /api/v1/attention" }), expose(getProgress)],
};
