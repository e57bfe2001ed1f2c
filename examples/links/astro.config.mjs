import { unified } from "@astrojs/markdown-remark";
import mdx from "@astrojs/mdx";
import { rehypeAutoInternalLinks } from "@octet/kit/links";
import { buildKeywordMap } from "@octet/kit/links/build-keyword-map";
import { defineConfig } from "astro/config";

const keywordMap = buildKeywordMap({ contentRoot: new URL("src/content", import.meta.url) });

export default defineConfig({
  integrations: [mdx()],
  markdown: {
    processor: unified({ rehypePlugins: [[rehypeAutoInternalLinks, { keywordMap }]] }),
  },
});
