"use server";

import { organizationAction } from "@/app/_server/actions";
import { retryDelivery } from "@/lib/deliveries/operations";
import { createWebhook, deleteWebhook, updateWebhook } from "@/lib/webhooks/operations";

export const createWebhookAction = organizationAction(createWebhook);
export const updateWebhookAction = organizationAction(updateWebhook);
export const deleteWebhookAction = organizationAction(deleteWebhook);
export const retryDeliveryAction = organizationAction(retryDelivery);
