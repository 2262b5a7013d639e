/** The page's script and styles, which scripts/page-assets.js bundles when trpi is built or tested. */
declare module 'virtual:page-assets' {
  export const script: string;
  /** The script's SHA-256 in base 64, by which the page's policy allows it and no other. */
  export const scriptHash: string;
  export const style: string;
}
