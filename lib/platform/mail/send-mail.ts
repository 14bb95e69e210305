import { randomUUID } from "node:crypto";
import { settings } from "../config/settings";
import { encrypt } from "../crypto/secrets";
import type { UnitOfWork } from "../operations/unit-of-work";
import { deliverMailJob } from "./jobs";
import type { Mail } from "./mail";

/** Queues a message with the change that it is about: if that rolls back, nothing is sent. */
export function sendMail({ enqueue }: Pick<UnitOfWork, "enqueue">, mail: Mail): Promise<void> {
  const id = randomUUID();
  return enqueue(deliverMailJob, { id, sealed: encrypt(JSON.stringify(mail), id) });
}

/** Without a mail server, messages only reach the data folder. */
export function hasMailServer(): boolean {
  return Boolean(settings().SMTP_URL);
}

/** Links are built from the configured address, never from a request's Host header. */
export function appUrl(path: string): string {
  return settings().BASE_URL + path;
}
