import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { getSso, removeSso, saveSso } from "./manage-connection";
import { addSsoDomain, removeSsoDomain, verifySsoDomain } from "./manage-domains";
import { requireSso } from "./sso-rule";

export const manifest: Manifest = {
  operations: [
    expose(getSso),
    expose(saveSso),
    expose(removeSso),
    expose(requireSso),
    expose(addSsoDomain),
    expose(verifySsoDomain),
    expose(removeSsoDomain),
  ],
  auditActions,
};
