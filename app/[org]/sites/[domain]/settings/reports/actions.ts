"use server";

import { organizationAction } from "@/app/_server/actions";
import { subscribe, unsubscribe } from "@/lib/reports/manage-subscriptions";

export const subscribeAction = organizationAction(subscribe);
export const unsubscribeAction = organizationAction(unsubscribe);
