"use server";

import { organizationAction } from "@/app/_server/actions";
import { retryDelivery } from "@/lib/deliveries/retry-delivery";
import { createWebhook } from "@/lib/webhooks/create-webhook";
import { deleteWebhook } from "@/lib/webhooks/delete-webhook";
import { updateWebhook } from "@/lib/webhooks/update-webhook";

export const createWebhookAction = organizationAction(createWebhook);
export const updateWebhookAction = organizationAction(updateWebhook);
export const deleteWebhookAction = organizationAction(deleteWebhook);
export const retryDeliveryAction = organizationAction(retryDelivery);
