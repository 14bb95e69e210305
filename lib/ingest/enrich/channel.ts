import { isPaidTag, sourceOfHost, sourceOfTag } from "./known-sources";

interface ChannelFacts {
  source?: string;
  utm_source?: string;
  utm_medium?: string;
  utm_campaign?: string;
  click_id_param?: string;
}

const PAID_MEDIUM = /cp|^paid|^ppc$|^retargeting$/;
const SHOP_CAMPAIGN = /shopping|(^|[^a-df-z])shop/;
const DISPLAY_MEDIUM = /^(display|banner|expandable|interstitial|cpm)$/;
const SOCIAL_MEDIUM = /^(sm|social([- ](network|media))?)$/;
const EMAIL = /e[-_ ]?mail|newsletter/;
const PUSH_MEDIUM = /push$|mobile|notification/;

/** Whether the click id is that of the source's own advertising. */
export function isSearchAdClick({ source, click_id_param }: ChannelFacts): boolean {
  return (source === "Google" && click_id_param === "gclid") || (source === "Bing" && click_id_param === "msclkid");
}

/** The first rule that fits. The order is that of Plausible and GA4, with AI assistants ahead of search. */
export function channelOf(facts: ChannelFacts): string {
  const [source = "", tag = "", medium = "", campaign = ""] = [
    facts.source,
    facts.utm_source,
    facts.utm_medium,
    facts.utm_campaign,
  ].map((text) => text?.toLowerCase());
  const category = source ? (sourceOfTag(source) ?? sourceOfHost(source))?.category : undefined;
  const hasPaidMedium = PAID_MEDIUM.test(medium);
  const isPaid = hasPaidMedium || isPaidTag(tag);
  const isShopping = category === "shopping" || SHOP_CAMPAIGN.test(campaign);

  if (campaign.includes("cross-network")) return "Cross-network";
  if (isShopping && hasPaidMedium) return "Paid Shopping";
  if (((category === "search" || category === "ai") && isPaid) || isSearchAdClick(facts)) return "Paid Search";
  if (category === "search ads") return "Paid Search";
  if (category === "social" && isPaid) return "Paid Social";
  if (category === "video" && isPaid) return "Paid Video";
  if (category === "display ads" || DISPLAY_MEDIUM.test(medium)) return "Display";
  if (hasPaidMedium) return "Paid Other";
  if (isShopping) return "Organic Shopping";
  if (category === "social" || SOCIAL_MEDIUM.test(medium)) return "Organic Social";
  if (category === "video" || medium.includes("video")) return "Organic Video";
  if (category === "ai") return "AI Assistants";
  if (category === "search") return "Organic Search";
  if (category === "email" || EMAIL.test(tag) || EMAIL.test(medium)) return "Email";
  if (medium === "affiliate") return "Affiliates";
  if (medium === "audio") return "Audio";
  if (tag === "sms" || medium === "sms") return "SMS";
  if (PUSH_MEDIUM.test(medium) || source === "firebase") return "Mobile Push Notifications";
  return source || ["referral", "app", "link"].includes(medium) ? "Referral" : "Direct";
}
