import type { Mail } from "@/lib/platform/mail/mail";
import { appUrl } from "@/lib/platform/mail/send-mail";

const LINKS = {
  sign_up: {
    subject: "Confirm your email address",
    text: "Confirm this address to finish creating your Gatehouse account.",
    label: "Confirm address",
    path: "/signup/confirm",
    lasts: "48 hours",
  },
  confirm_email: {
    subject: "Confirm your email address",
    text: "Confirm that this address belongs to your Gatehouse account.",
    label: "Confirm address",
    path: "/account/confirm-email",
    lasts: "48 hours",
  },
  change_email: {
    subject: "Confirm your new email address",
    text: "Confirm this address to make it the one that you sign in to Gatehouse with.",
    label: "Confirm address",
    path: "/account/confirm-email",
    lasts: "24 hours",
  },
  reset_password: {
    subject: "Reset your password",
    text: "Someone asked to reset the password of your Gatehouse account.",
    label: "Choose a new password",
    path: "/login/reset",
    lasts: "an hour",
  },
  magic_link: {
    subject: "Your sign-in link",
    text: "Use this link to sign in to Gatehouse.",
    label: "Sign in",
    path: "/login/link",
    lasts: "10 minutes",
  },
};

export function linkMail(purpose: keyof typeof LINKS, to: string, secret: string): Mail {
  const { subject, text, label, path, lasts } = LINKS[purpose];
  return {
    to,
    subject,
    paragraphs: [text],
    action: { label, url: appUrl(`${path}/${secret}`) },
    footer: { text: `The link works once, for ${lasts}. If you did not ask for it, ignore this message.` },
  };
}

/** Only the mailbox learns that its address is taken; the form answers as it does for any other. */
export function addressTakenMail(to: string): Mail {
  return {
    to,
    subject: "You already have a Gatehouse account",
    paragraphs: ["Someone tried to use this address for another account. Nothing has changed."],
    action: { label: "Reset your password", url: appUrl("/login/reset") },
    footer: { text: "If that was not you, ignore this message." },
  };
}

export function securityNotice(to: string, subject: string, ...details: string[]): Mail {
  return {
    to,
    subject,
    paragraphs: [
      `${subject}.`,
      ...details,
      "If this was not you, reset your password now and tell whoever runs Gatehouse for you.",
    ],
    action: { label: "Review your account", url: appUrl("/account") },
  };
}

export function sudoCodeMail(to: string, code: string): Mail {
  return {
    to,
    subject: "Your confirmation code",
    paragraphs: ["Enter this code in Gatehouse to confirm that it is you:", code],
    footer: { text: "The code works once, for 10 minutes. Share it with nobody." },
  };
}
