/** The first word of every built-in action. A custom event may use none, so it can never pass for one of them. */
export const RESERVED_PREFIXES: ReadonlySet<string> = new Set(
  `access account api api_key audit auth ban connector delivery exclusion export gatehouse goal import invitation link link_domain member
   mfa oauth organization funnel report segment session shared_link shield site visitor webhook`.split(/\s+/),
);
