import type { QueryResponse } from "@/lib/stats/result/response-schema";

const NOTICES: Record<string, string> = {
  unsupported_query: "Imported data has no such detail and is left out.",
  unsupported_interval: "Imported data is daily and is left out.",
};

export function importsNoticeOf({ meta }: QueryResponse): string | undefined {
  return NOTICES[meta.imports_skip_reason ?? ""];
}
