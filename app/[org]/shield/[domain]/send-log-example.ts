import { curlExample } from "@/app/_server/examples";

export function sendLogExample(domain: string): string {
  return curlExample(`/api/v1/sites/${encodeURIComponent(domain)}/logs`, "--data-binary @/var/log/nginx/access.log");
}
