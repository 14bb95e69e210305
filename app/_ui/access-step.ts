import type { PublicKeyCredentialRequestOptionsJSON } from "@simplewebauthn/browser";
import type { AccessStep } from "../_server/access-steps";
import type { ActionResult } from "./action-result";

/** Posts one step of signing in. If the answer names a page, the browser goes there and the form stays busy. */
export async function takeStep<T>(step: AccessStep, values: object = {}): Promise<ActionResult<T>> {
  const response = await fetch(`/api/access/${step}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(values),
  });
  const answer = await response.json();
  if (!response.ok) return { error: answer.error };
  if (!answer.redirect) return { data: answer };
  location.assign(answer.redirect);
  return new Promise(() => {});
}

export const NO_PASSKEY: ActionResult<never> = {
  error: {
    code: "invalid",
    message: "The browser gave no passkey. Passkeys need HTTPS or localhost, and your approval.",
  },
};

export async function takeStepWithPasskey(step: AccessStep, values: object = {}): Promise<ActionResult> {
  const options = await takeStep<PublicKeyCredentialRequestOptionsJSON>("passkey-options");
  if (options.error) return options;
  const { startAuthentication } = await import("@simplewebauthn/browser");
  const passkey = await startAuthentication({ optionsJSON: options.data }).catch(() => null);
  return passkey ? takeStep(step, { ...values, passkey }) : NO_PASSKEY;
}
