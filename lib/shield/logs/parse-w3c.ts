import { unescape as decodeLeniently } from "node:querystring";
import { given } from "./fields";
import type { LoggedRequest } from "./logged-request";
import { fieldsBy, layoutOf, requestFrom } from "./named-fields";

/** A parser for the lines under a `#Fields:` directive. CloudFront separates with tabs, and IIS with spaces. */
export function w3cParser(directive: string): (line: string) => LoggedRequest | null {
  const names = directive.trim().split(/\s+/);
  const layout = layoutOf(names);
  return (line) => {
    const isCloudFront = line.includes("\t");
    const values = line.split(isCloudFront ? "\t" : " ");
    if (values.length !== names.length) return null;
    const fields = fieldsBy(layout, (position) => given(values[position]));
    for (const name of ["userAgent", "forwardedFor"] as const) {
      const value = fields[name];
      if (value) fields[name] = isCloudFront ? decodeLeniently(value) : value.replaceAll("+", " ");
    }
    // The distribution's own name says nothing about the site.
    if (fields.host?.endsWith(".cloudfront.net")) fields.host = undefined;
    return requestFrom("w3c", fields);
  };
}
