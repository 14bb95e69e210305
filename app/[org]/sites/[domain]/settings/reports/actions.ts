"use server";

import { organizationAction } from "@/app/_server/actions";
import { subscribe, unsubscribe } from "@/lib/reports/manage-subscriptions";
import { previewReport, sendTestReport } from "@/lib/reports/try-report";

export const subscribeAction = organizationAction(subscribe);
export const unsubscribeAction = organizationAction(unsubscribe);
export const previewReportAction = organizationAction(previewReport);
export const sendTestReportAction = organizationAction(sendTestReport);
