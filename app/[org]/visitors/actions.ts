"use server";

import { organizationAction } from "@/app/_server/actions";
import { exportVisitor } from "@/lib/visitors/export-visitor";
import { forgetVisitor } from "@/lib/visitors/forget-visitor";

export const exportVisitorAction = organizationAction(exportVisitor);
export const forgetVisitorAction = organizationAction(forgetVisitor, (_, slug) => `/${slug}/visitors`);
