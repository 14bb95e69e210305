import type { ActionResult } from "@/app/_ui/action-result";
import type { FormValues } from "@/app/_ui/form-values";
import { IMPORT_LIMITS, overLimit } from "@/lib/imports/limits";

const UNSENT = { code: "unavailable", message: "The upload did not get through. Choose the file again." } as const;

/** With XMLHttpRequest, because fetch does not tell how much it has sent. */
export async function sendFiles<Answer>(
  endpoint: string,
  files: File[],
  fields: FormValues,
  onProgress?: (percent: number) => void,
): Promise<ActionResult<Answer>> {
  if (files.reduce((sum, { size }) => sum + size, 0) > IMPORT_LIMITS.uploadBytes) {
    const { code, message } = overLimit("The upload is too large", IMPORT_LIMITS.uploadBytes, "bytes");
    return { error: { code, message } };
  }
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value) form.append(name, String(value));
  for (const file of files) form.append("file", file);

  const request = new XMLHttpRequest();
  request.open("POST", endpoint);
  request.responseType = "json";
  request.upload.onprogress = ({ loaded, total }) => onProgress?.(Math.floor((100 * loaded) / total));
  await new Promise((resolve) => {
    request.onloadend = resolve;
    request.send(form);
  });
  const { status, response } = request;
  return status === 200 && response ? { data: response } : { error: response?.error ?? UNSENT };
}
