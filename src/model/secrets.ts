/** Secrets that their shape gives away. */

export const MASK = '[redacted]';

/** Tokens whose makers mark them. */
const TOKENS = [
  /gh[pousr]_[A-Za-z\d]{20,255}|github_pat_\w{20,255}/, // GitHub
  /gl(?:pat|rt|dt|cbt|ptt|oas|ft)-[\w.-]{16,255}/, // GitLab
  /npm_[A-Za-z\d]{30,255}|pypi-[\w-]{40,999}|rubygems_[\da-f]{40,64}|dckr_pat_[\w-]{20,99}/, // registries
  /(?:AKIA|ASIA)[A-Z\d]{16}\b/, // AWS
  /AIza[\w-]{35}|ya29\.[\w.-]{20,2000}|GOCSPX-[\w-]{20,99}/, // Google
  /xox[abeprs]-[\w-]{10,255}|xapp-\d-[\w-]{10,255}/, // Slack
  /[sr]k_(?:live|test)_[A-Za-z\d]{16,255}|whsec_[A-Za-z\d]{20,99}/, // Stripe
  /sk-(?:(?:proj|ant|svcacct)-[\w-]{20,255}|[A-Za-z\d]{32,255})|hf_[A-Za-z\d]{30,99}/, // model services
  /SG\.[\w-]{16,40}\.[\w-]{30,60}|hv[sb]\.[\w-]{20,255}|do[por]_v1_[\da-f]{64}/, // SendGrid, Vault, DigitalOcean
  /(?<![A-Za-z\d])eyJ(?:(?![-_]eyJ)[\w-]){8,2000}\.[\w-]{8,8000}\.[\w-]{0,2000}/, // JSON web tokens
];
const TOKEN = new RegExp(
  `(?:(?<![A-Za-z\\d])|(?<=%[\\dA-F]{2}|\\\\[nrt]))(?:${TOKENS.map(({ source }) => source).join('|')})`,
  'g',
);

const NAME = '(?:token|secret|passw(?:or)?d|(?:api|access|account|secret)[_-]?key)';
const SCHEME = '(?:bearer|basic|token|digest|negotiate|ntlm|api-?key|bot|ssws|oauth|key|splunk|aws4-hmac-sha256)';
/** Between a header's name and its value: `: `, `": "`, `' => '`, `', b'`. */
const BINDS = String.raw`\\?(?:["']?[ \t]{0,3}(?:=>|[:=])|["'],)[ \t]{0,3}\[?\\?(?:b?["'])?`;
const MASKED = String.raw`\[?redacted\]|b["']`;

/** What stands in `lead` shows that the rest is secret. */
const INTRODUCED = [
  // https://user:password@host, and a token in the user's place
  /(?<lead>:\/\/[^\s/:]{0,200}:)(?!\d{1,5}\/)(?:(?!:\/\/)\S){1,500}(?=@[\w.-]{1,253}(?:[\s:/?'"),]|$))/g,
  /(?<lead>:\/\/)[\w-]{20,500}(?=@)/g,
  // A header, alone or in JSON or a dictionary. Its scheme stays.
  new RegExp(
    String.raw`(?<lead>(?:authorization|x-api-key|x-auth-token|private-token|job-token)${BINDS}(?:${SCHEME} {1,3})?)(?!${SCHEME} |${MASKED})(?:(?<=digest )[^\n]{1,8000}|[^\s"'\\]{4,8000})`,
    'gi',
  ),
  /(?<lead>\bBearer {1,3})(?=[\w.~+/-]{0,200}\d)[\w.~+/=-]{16,8000}/g,
  // ?token=…, DB_PASSWORD="…", --password=…
  new RegExp(
    String.raw`(?<lead>(?:${NAME}|;pwd|[?&]sig|signature)=["']?)(?![$*{<[=])(?:(?<=["'])[^"'\n]{4,8000}|[^\s"'&;]{6,8000})`,
    'gi',
  ),
  // "password": "…", API_TOKEN: …, password = …. A parser's `token: }` is no secret, and nor is a word.
  new RegExp(
    String.raw`(?<lead>${NAME}\\?["']?(?:: {1,3}| = |:(?=\\?"))\\?["']?)(?![$*{<[])(?=[^\s"'\\]{0,200}[\d!@#%+/])[^\s"'\\,;]{6,8000}`,
    'gi',
  ),
  /(?<lead>--(?:password|token|api-key) |\bcurl (?:(?!\bcurl ).){0,500}?(?:-u|--user) ["']?[^\s:]{1,200}:)(?![$*{<[-])[^\s"']{6,8000}/g,
  /(?<lead>hooks\.slack\.com\/services\/|discord(?:app)?\.com\/api\/webhooks\/)[\w/-]{20,255}/g,
];

export const KEY_BEGINS = /-----BEGIN [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----/;
export const KEY_ENDS = /-----END [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----/;
/** A line of a key whose first line is out of sight: 64 or 70 characters of Base64, which no hash in hex is. */
const KEY_LINE = /(?<=^|\s)(?=[a-z\d+/]{0,69}[A-Z])(?=[A-Z\d+/]{0,69}[a-z])[A-Za-z\d+/]{64}(?:[A-Za-z\d+/]{6})?$/gm;

/** A key that lacks its last line takes the rest of the text with it. */
function withoutKeys(text: string): string {
  let kept = '';
  let rest = text;
  for (let begin = KEY_BEGINS.exec(rest); begin; begin = KEY_BEGINS.exec(rest)) {
    const body = rest.slice(begin.index + begin[0].length);
    const end = KEY_ENDS.exec(body)?.index ?? body.length;
    kept += rest.slice(0, begin.index) + begin[0] + (end > 0 ? MASK : '');
    rest = body.slice(end);
  }
  return (kept + rest).replace(KEY_LINE, MASK);
}

export function maskSecrets(text: string): string {
  const masked = withoutKeys(text).replace(TOKEN, MASK);
  return INTRODUCED.reduce((rest, pattern) => rest.replace(pattern, `$<lead>${MASK}`), masked);
}
