import { memoize } from "@/lib/platform/process/memoize";
import { domainsOf } from "./host-list";
import { splitUrl } from "./page-url";

/** Domains known for faking visits to get their name into reports. */
const SPAM_DOMAINS = new Set(
  `100dollars-seo.com 4webmasters.org 7makemoneyonline.com anticrawler.org best-seo-offer.com best-seo-solution.com
  bestwebsitesawards.com blackhatworth.com bot-traffic.icu bot-traffic.xyz bottraffic.live buttons-for-website.com
  buttons-for-your-website.com buy-cheap-online.info cenoval.ru darodar.com descargar-musica-gratis.net econom.co
  event-tracking.com fix-website-errors.com floating-share-buttons.com free-share-buttons.com free-social-buttons.com
  free-traffic.xyz get-free-social-traffic.com get-free-traffic-now.com grets.store hulfingtonpost.com
  humanorightswatch.org ilovevitaly.com ilovevitaly.ru kambasoft.com keywords-monitoring-your-success.com
  make-money-online.com o-o-6-o-o.com o-o-8-o-o.com priceg.com rank-checker.online rankings-analytics.com
  savetubevideo.com screentoolkit.com semalt.com semaltmedia.com seo-platform.com sharebutton.net sharebutton.to
  simple-share-buttons.com site-auditor.online social-buttons.com success-seo.com trafficbot.life traffic2cash.xyz
  traffic2money.com trafficmonetize.org trafficmonetizer.org urlumbrella.com video--production.com
  videos-for-your-business.com webmonetizer.net website-analyzer.info`.split(/\s+/),
);

export const isSpamReferrer: (referrerUrl: string) => boolean = memoize((url) =>
  domainsOf(splitUrl(url).host).some((domain) => SPAM_DOMAINS.has(domain)),
);
