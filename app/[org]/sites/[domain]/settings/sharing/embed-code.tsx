"use client";

import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/app/_ui/code-block";
import { SelectField } from "@/app/_ui/fields";

export function EmbedCode({ url }: { url: string }): ReactNode {
  const [theme, setTheme] = useState("system");
  const source = `${url}${url.includes("?") ? "&" : "?"}embed=true&theme=${theme}`;
  return (
    <div className="grid gap-4">
      <SelectField name="theme" label="Theme" value={theme} onChange={({ target }) => setTheme(target.value)}>
        <option value="system">As the reader's system</option>
        <option value="light">Light</option>
        <option value="dark">Dark</option>
      </SelectField>
      <CodeBlock
        code={`<iframe plausible-embed src="${source}" title="Site statistics" loading="lazy" style="width:100%;height:1950px;border:0"></iframe>
<script async src="${new URL(url).origin}/js/embed.host.js"></script>`}
      />
    </div>
  );
}
