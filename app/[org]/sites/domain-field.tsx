"use client";

import { type ReactNode, useState } from "react";
import { TextField } from "@/app/_ui/fields";

/** The address's parts: whether it has a scheme, its host, and its path without the query or a last slash. */
function split(text: string): { isUrl: boolean; host: string; path: string } {
  const [, scheme, host = "", path = ""] = /^(https?:\/\/)?([^/?#]*)([^?#]*)/i.exec(text.trim()) ?? [];
  return { isUrl: Boolean(scheme), host, path: path.replace(/\/+$/, "") };
}

/**
 * A site's name may have a path, but the path of a pasted URL is usually just the page that was open. So that one is
 * left out, and a typed one is kept, unless the user says otherwise.
 */
export function DomainField({ value = "", hint }: { value?: string; hint?: ReactNode }): ReactNode {
  const [text, setText] = useState(value);
  const [choice, setChoice] = useState<boolean>();
  const { isUrl, host, path } = split(text);
  const keepsPath = choice ?? !isUrl;
  const domain = keepsPath ? host + path : host;
  return (
    <>
      {/* Of two fields with one name, the form sends the first. The other shows its errors. */}
      <input type="hidden" name="domain" value={domain} />
      <TextField
        name="domain"
        label="Domain"
        placeholder="example.com"
        autoCapitalize="none"
        hint={hint}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      {path && (
        <div className="wrap-anywhere grid gap-2 rounded-lg bg-subtle p-3">
          <p role="status">
            The site will be named <strong className="font-medium">{domain.toLowerCase().replace(/^www\./, "")}</strong>
            .
          </p>
          <label className="flex items-start gap-2.5 text-muted">
            <input
              type="checkbox"
              checked={keepsPath}
              onChange={({ target }) => setChoice(target.checked)}
              className="mt-0.5 size-4 shrink-0 accent-accent-solid"
            />
            Keep {path}, because it is a site of its own
          </label>
        </div>
      )}
    </>
  );
}
