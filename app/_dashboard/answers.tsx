"use client";

import {
  keepPreviousData,
  QueryClient,
  QueryClientProvider,
  type UseQueryResult,
  useQuery,
} from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { SalesReport } from "@/lib/dashboard/report-sales";
import { SECOND } from "@/lib/platform/durations";
import type { Trend } from "@/lib/stats/list-trends";
import type { FunnelResult } from "@/lib/stats/paths/query-funnel";
import type { JourneyResult } from "@/lib/stats/paths/query-journey";
import type { QueryResponse } from "@/lib/stats/result/response-schema";
import { type Endpoint, useDashboard } from "./context";

interface Answers {
  query: QueryResponse;
  properties: { keys: string[] };
  funnel: FunnelResult;
  journey: JourneyResult;
  sales: SalesReport;
  trends: { data: Trend[] };
}

export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export async function post(
  { path, auth }: Endpoint,
  question: string,
  input: object,
  signal?: AbortSignal,
): Promise<Response> {
  const response = await fetch(`${path}/data/${question}${auth ? `?auth=${encodeURIComponent(auth)}` : ""}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(input),
    signal,
  }).catch(() => null);
  if (response?.ok) return response;
  const body = await response?.json().catch(() => null);
  throw new Refusal(body?.error?.message ?? "The server could not be reached.", response?.status ?? 503);
}

export function answerOptions<Name extends keyof Answers>(
  endpoint: Endpoint,
  question: Name,
  input: object,
): { queryKey: unknown[]; queryFn(context: { signal: AbortSignal }): Promise<Answers[Name]> } {
  return {
    queryKey: ["answer", endpoint, question, input],
    queryFn: async ({ signal }) => (await post(endpoint, question, input, signal)).json(),
  };
}

/** The last answer stays until the next has come, so that nothing jumps. */
export function useAnswer<Name extends keyof Answers>(question: Name, input: object): UseQueryResult<Answers[Name]> {
  return useQuery({ ...answerOptions(useDashboard().endpoint, question, input), placeholderData: keepPreviousData });
}

function retry(failures: number, error: Error): boolean {
  return failures < 1 && !(error instanceof Refusal && error.status < 500);
}

export function AnswersProvider({ children }: { children: ReactNode }): ReactNode {
  // Always, because an instance on this machine answers when the browser is offline too.
  const queries = { retry, staleTime: 30 * SECOND, networkMode: "always" } as const;
  const [client] = useState(() => new QueryClient({ defaultOptions: { queries } }));
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}
