export const DROP_HISTORY_DAYS = 30;

/** Why an event for a known site was not counted, in the words that the site's settings show. */
export const DROP_REASONS = {
  suspended: "The operator had suspended the organization",
  spam_referrer: "The referrer is a known spammer",
  hostname: "The hostname is not among the allowed ones",
  page: "The page is excluded",
  address: "The address is excluded",
  banned: "The address is banned by the shield",
  country: "The country is excluded",
  bot: "The user agent is a bot or a headless browser",
  data_centre: "The address belongs to a data centre",
  duplicate: "The event_id had already been counted",
  no_visit: "Engagement arrived with no visit open",
} as const;

export type DropReason = keyof typeof DROP_REASONS;
