import type { HttpMethod } from "@/lib/platform/http/route";
import { createOrganizationFor, updateOrganization } from "./cross-tenant/change-organization";
import { getOrganization, listOrganizations } from "./cross-tenant/find-organizations";
import { listLinks, listSites } from "./cross-tenant/find-sites-and-links";
import {
  getStatus,
  liftBan,
  listBans,
  listFailedJobs,
  retryJobs,
  retrySetAsideItems,
} from "./cross-tenant/instance-status";
import { dismissReport, listReports } from "./cross-tenant/link-reports";
import { createTakedown, liftTakedown, listTakedowns } from "./cross-tenant/manage-takedowns";
import { listUsers, updateUser } from "./cross-tenant/manage-users";
import { decideDomainClaim, listDomainClaims } from "./cross-tenant/oversee-claims";
import type { OperatorOperation } from "./define-operator-operation";
import { listInstanceLog } from "./instance-log";

export const OPERATOR_API = "/api/operator";

interface OperatorRoute {
  method: HttpMethod;
  path: string;
  operation: OperatorOperation;
  status: number;
}

function route(method: HttpMethod, path: string, operation: OperatorOperation, status = 200): OperatorRoute {
  return { method, path: OPERATOR_API + path, operation, status };
}

export const OPERATOR_ROUTES: OperatorRoute[] = [
  route("GET", "/organizations", listOrganizations),
  route("POST", "/organizations", createOrganizationFor, 201),
  route("GET", "/organizations/{id}", getOrganization),
  route("PATCH", "/organizations/{id}", updateOrganization),
  route("GET", "/users", listUsers),
  route("PATCH", "/users/{id}", updateUser),
  route("GET", "/sites", listSites),
  route("GET", "/links", listLinks),
  route("GET", "/takedowns", listTakedowns),
  route("POST", "/takedowns", createTakedown, 201),
  route("DELETE", "/takedowns/{id}", liftTakedown, 204),
  route("GET", "/reports", listReports),
  route("DELETE", "/reports/{id}", dismissReport, 204),
  route("GET", "/domain-claims", listDomainClaims),
  route("PATCH", "/domain-claims/{id}", decideDomainClaim, 204),
  route("GET", "/status", getStatus),
  route("GET", "/failed-jobs", listFailedJobs),
  route("POST", "/failed-jobs/retry", retryJobs),
  route("POST", "/set-aside/retry", retrySetAsideItems),
  route("GET", "/bans", listBans),
  route("DELETE", "/bans/{address}", liftBan, 204),
  route("GET", "/audit-events", listInstanceLog),
];
