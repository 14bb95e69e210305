export const EVENT_TYPES = [
  "link.clicked",
  "lead.created",
  "sale.created",
  "refund.created",
  "visitor.identified",
  "visitor.merged",
  "visitor.forgotten",
  "ban.created",
  "ban.lifted",
  "import.completed",
  "import.failed",
  "usage.limit_exceeded",
  "audit.recorded",
] as const;

export type EventType = (typeof EVENT_TYPES)[number];
