"use server";

import { organizationAction } from "@/app/_server/actions";
import { exportVisitor, forgetVisitor } from "@/lib/visitors/operations";

export const exportVisitorAction = organizationAction(exportVisitor);
export const forgetVisitorAction = organizationAction(forgetVisitor, (_, slug) => `/${slug}/visitors`);
