import { getDomain } from "tldts";
import { memoize } from "@/lib/platform/process/memoize";
import { readableHost } from "@/lib/platform/text/readable-host";
import { entriesCovering } from "./host-list";

const PAYMENT_HOSTS = `paypal.* paypalobjects.com com.paypal.android.p2pmobile braintreegateway.com venmo.com
  checkout.stripe.com billing.stripe.com buy.stripe.com connect.stripe.com donate.stripe.com hooks.stripe.com
  invoice.stripe.com js.stripe.com pay.stripe.com payments.stripe.com =stripe.com checkout.link.com adyen.com adyenpayments.com
  klarna.* sofort.com mollie.* ideal.nl bancontact.com giropay.de paydirekt.de twint.ch vipps.no mobilepay.* swish.nu
  trustly.com afterpay.com clearpay.co.uk affirm.com sezzle.com zip.co checkout.com worldpay.com authorize.net
  2checkout.com pay.google.com payments.google.com pay.amazon.* payments.amazon.* apay-us.amazon.com pay.shopify.com
  checkout.shopify.com checkout.square.site square.link checkout.paddle.com buy.paddle.com pay.paddle.io
  chargebee.com recurly.com onfastspring.com pay.gocardless.com checkout.revolut.com skrill.com paysafecard.com
  payu.* przelewy24.pl tpay.com gopay.com comgate.cz redsys.es sagepay.com opayo.* saferpay.com datatrans.com
  multisafepay.com buckaroo.nl payplug.com paytrail.com dibspayment.eu quickpay.net payone.com computop-paygate.com
  razorpay.com paytm.* phonepe.com ccavenue.com billdesk.com cashfree.com alipay.com tenpay.com paypay.ne.jp
  tosspayments.com kakaopay.com pay.naver.com midtrans.com xendit.co mercadopago.* pagseguro.uol.com.br
  webpay3g.transbank.cl paystack.com flutterwave.com payfast.* yoomoney.ru yookassa.ru liqpay.ua iyzipay.com
  cardinalcommerce.com arcot.com securesuite.* 3dsecure.*`;

const SIGN_IN_HOSTS = `accounts.google.* accounts.youtube.com appleid.apple.com idmsa.apple.com login.microsoftonline.com
  login.microsoft.com login.live.com login.windows.net b2clogin.com ciamlogin.com login.yahoo.* auth0.com okta.com
  okta-emea.com oktapreview.com onelogin.com duosecurity.com pingone.* amazoncognito.com accounts.dev authkit.app
  api.workos.com cloudflareaccess.com login.salesforce.com id.atlassian.com auth.openai.com accounts.spotify.com
  id.twitch.tv access.line.me nid.naver.com kauth.kakao.com accounts.kakao.com oauth.vk.com id.vk.com oauth.yandex.*
  passport.yandex.* oauth.telegram.org open.weixin.qq.com secure.login.gov bankid.* mitid.dk digid.nl`;

const PROVIDERS = new Set(`${PAYMENT_HOSTS} ${SIGN_IN_HOSTS}`.split(/\s+/));

/** Where a bank asks its customer to confirm a card payment. */
const CARD_CHECK = /^(3ds|3dsecure|3d-secure|acs|secure3d)\d*[.-][^.]+\./;

/** Each subdomain of these has another owner, although the public suffix list does not say so. */
const SHARED_DOMAINS = new Set(
  "substack.com medium.com tumblr.com wordpress.com ghost.io beehiiv.com itch.io hashnode.dev neocities.org squarespace.com weebly.com livejournal.com".split(
    " ",
  ),
);

/** Whether visitors only come from this host on their way back from paying or signing in. */
export const isDetour: (host: string) => boolean = memoize(
  (host) => CARD_CHECK.test(host) || entriesCovering(host).some((entry) => PROVIDERS.has(entry)),
);

/** The same for all hosts of one owner: example.com for app.example.com, but ada.github.io for itself. */
export const ownerOf: (host: string) => string = memoize((host) => {
  const domain = getDomain(host, { allowPrivateDomains: true });
  return readableHost(domain && !SHARED_DOMAINS.has(domain) ? domain : host);
});

/** Tests a referrer's host against what one site adds: its other hosts, and the hosts that it lists. */
export function referrersIgnoredBy(ownHosts: string[], isListed: (host: string) => boolean): (host: string) => boolean {
  const owners = new Set(ownHosts.map(ownerOf));
  return (host) => owners.has(ownerOf(host)) || isListed(host);
}
