import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { UnrecoverableError } from "bullmq";
import { createTransport } from "nodemailer";
import { settings } from "../config/settings";
import { decrypt } from "../crypto/secrets";
import { messageOf } from "../errors";
import { log } from "../monitoring/log";
import type { Mail } from "./mail";
import { renderHtml, renderText } from "./render-mail";

/** Nodemailer would wait ten minutes for a server that has gone silent. */
const SMTP_DEADLINES = { connectionTimeout: 15_000, greetingTimeout: 15_000, socketTimeout: 60_000 };

async function saveToFolder(id: string, mail: Mail): Promise<void> {
  const folder = path.join(settings().DATA_DIR, "mail");
  const file = path.join(folder, id);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(`${file}.html`, renderHtml(mail), { mode: 0o600 });
  await writeFile(`${file}.txt`, `To: ${mail.to}\nSubject: ${mail.subject}\n\n${renderText(mail)}`, { mode: 0o600 });
  log().info({ subject: mail.subject }, `SMTP_URL is not set, so a message was saved as ${file}.txt`);
}

/** A mailbox that does not exist will not exist on the next attempt either. */
function isRefusedForGood(error: unknown): boolean {
  const { command, responseCode = 0 } = error as { command?: string; responseCode?: number };
  return command === "RCPT TO" && responseCode >= 550;
}

/** The Message-ID is the same on every attempt, so a mailbox can drop a repeat. */
export async function deliverMail({ id, sealed }: { id: string; sealed: string }): Promise<void> {
  const mail: Mail = JSON.parse(decrypt(sealed, id));
  const { SMTP_URL, MAIL_FROM, BASE_URL } = settings();
  if (!SMTP_URL) return saveToFolder(id, mail);

  const { hostname } = new URL(BASE_URL);
  try {
    await createTransport({ url: SMTP_URL, ...SMTP_DEADLINES }).sendMail({
      from: MAIL_FROM ?? { name: "Gatehouse", address: `gatehouse@${hostname}` },
      to: { name: "", address: mail.to },
      subject: mail.subject,
      messageId: `<${id}@${hostname}>`,
      headers: { "Auto-Submitted": "auto-generated", ...mail.headers },
      text: renderText(mail),
      html: renderHtml(mail),
    });
  } catch (error) {
    throw isRefusedForGood(error) ? new UnrecoverableError(messageOf(error)) : error;
  }
}
