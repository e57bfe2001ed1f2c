/** What the integration reads of Astro's config. Astro's own types would make it a dependency. */
export interface AstroConfigPart {
  /** The project's folder. */
  root: URL;
  /** The folder of sources. */
  srcDir: URL;
  /** The folder of static files. */
  publicDir: URL;
  /** Where the site is published. */
  site?: string;
  /** The path that the site is served under. */
  base: string;
}

/** What the integration uses of Astro's logger. */
export type AstroLoggerPart = Record<"info" | "warn" | "error", (message: string) => void>;

/** What the integration uses of Vite's dev server. */
export interface AstroDevServerPart {
  /** Its chain of request handlers. */
  middlewares: {
    use(
      handler: (
        request: { url?: string; originalUrl?: string },
        response: unknown,
        next: (error?: unknown) => void,
      ) => void,
    ): unknown;
  };
}

/** An entry for `integrations` in Astro's config. */
export interface DocsIntegration {
  /** Its name in Astro's log. */
  name: string;
  /** What Astro calls. */
  hooks: {
    "astro:config:done"(event: { config: AstroConfigPart }): void;
    "astro:routes:resolved"(event: { routes: { origin: string; pathname?: string }[] }): void;
    "astro:server:setup"(
      event: { server: AstroDevServerPart; logger: AstroLoggerPart },
    ): Promise<void>;
    "astro:server:done"(): void;
    "astro:build:done"(event: { dir: URL; logger: AstroLoggerPart }): Promise<void>;
  };
}
