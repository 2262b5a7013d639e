declare module 'virtual:page-assets' {
  /** What the trend's page adds to the report's styles. */
  export const trendStyle: string;
}
