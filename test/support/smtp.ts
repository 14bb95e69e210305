import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { afterAll, vi } from "vitest";

/** A real SMTP server on loopback for the whole file. Pass `mailbox.settings` to `useGatehouse` or `useBrowser`. */
export function useMailbox() {
  const received = [];
  const taken = new Set();
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    async onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      received.push({ ...(await simpleParser(stream)), recipients });
      done();
    },
  });
  afterAll(() => new Promise((resolve) => server.close(resolve)));

  const sentTo = (address) => received.filter(({ recipients }) => recipients.includes(address));
  return {
    sentTo,
    async settings() {
      await once(server.listen(0, "127.0.0.1"), "listening");
      return { SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}` };
    },
    /** Waits for a message that has not been taken yet. `link` is its first URL, and `token` that URL's last segment. */
    async take(address, subject = /./) {
      const find = () => sentTo(address).find((mail) => !taken.has(mail) && subject.test(mail.subject));
      const mail = await vi.waitUntil(find, { timeout: 30_000 });
      taken.add(mail);
      const link = /^https?:\S+$/m.exec(mail.text)?.[0];
      return { ...mail, link, token: link?.split("/").at(-1) };
    },
  };
}
