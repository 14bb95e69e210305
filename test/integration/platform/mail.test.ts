import { expect, test } from "vitest";
import { deliverMail } from "@/lib/platform/mail/deliver-mail";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { useGatehouse } from "../../support/gatehouse";
import { useMailbox } from "../../support/smtp";
import { createTenant } from "../../support/tenants";

const mailbox = useMailbox();
useGatehouse({ settings: mailbox.settings });

const mail = {
  subject: "Report\r\nBcc: other@example.com",
  paragraphs: ["<b>Café</b> & co"],
  tables: [{ header: ["Page", "Visitors"], rows: [["/<i>", "3"]] }],
  action: { label: "Open", url: "https://app.example/secret-link" },
  headers: { "List-Unsubscribe": "<https://app.example/unsubscribe>" },
};

test("a message arrives as HTML and text, and what people typed stays text", async () => {
  await (await createTenant()).transact((unit) => sendMail(unit, { ...mail, to: "a@example.com" }));
  const { html, text, link, recipients, headers } = await mailbox.take("a@example.com");
  expect(text).toContain("<b>Café</b> & co\n\nPage | Visitors\n/<i> | 3");
  expect(html).not.toMatch(/<[bi]>/);
  expect(link).toBe(mail.action.url);
  expect(recipients).toEqual(["a@example.com"]);
  expect(headers.has("bcc")).toBe(false);
  expect(headers.get("list").unsubscribe.url).toBe("https://app.example/unsubscribe");
});

test("the queue never holds the text, and a retry keeps its Message-ID", async () => {
  let payload;
  await sendMail({ enqueue: (_, given) => (payload = given) }, { ...mail, to: "b@example.com" });
  expect(JSON.stringify(payload)).not.toMatch(/secret-link|example\.com/);
  await deliverMail(payload);
  await deliverMail(payload);
  const id = `<${payload.id}@localhost>`;
  expect(mailbox.sentTo("b@example.com").map(({ messageId }) => messageId)).toEqual([id, id]);
});
