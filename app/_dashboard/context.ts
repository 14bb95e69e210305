import { createContext, use } from "react";
import type { ActionResult } from "@/app/_ui/action-result";
import type { DashboardSite } from "@/lib/dashboard/dashboard-site";
import type { ParamChanges } from "@/lib/dashboard/periods";
import type { Search } from "@/lib/dashboard/url/search";
import type { View } from "@/lib/dashboard/view";

/** Where a site's questions are posted. */
export interface Endpoint {
  path: string;
  /** A shared link's slug. */
  auth?: string;
}

/** What only a member who may change the site gets. */
export interface Editing {
  settingsPath: string;
  createSegment(input: unknown): Promise<ActionResult<{ id: number; name: string }>>;
  updateSegment(input: unknown): Promise<ActionResult<{ id: number; name: string }>>;
  deleteSegment(input: unknown): Promise<ActionResult>;
}

/** What every member gets, since each may keep personal notes. */
export interface Noting {
  createAnnotation(input: unknown): Promise<ActionResult>;
  updateAnnotation(input: unknown): Promise<ActionResult>;
  deleteAnnotation(input: unknown): Promise<ActionResult>;
}

export interface AddressChange extends Partial<Pick<Search, "filters">> {
  labels?: [key: string, label: string][];
  params?: ParamChanges;
  /** Takes the place of the present history entry instead of adding one. */
  inPlace?: boolean;
}

interface DashboardState {
  site: DashboardSite;
  view: View;
  endpoint: Endpoint;
  editing?: Editing;
  noting?: Noting;
  go(change: AddressChange): void;
}

export const DashboardContext = createContext<DashboardState | null>(null);

export function useDashboard(): DashboardState {
  const state = use(DashboardContext);
  if (!state) throw new Error("This component belongs inside a Dashboard.");
  return state;
}
