import { BASE } from "./base.ts";
import { BLOCKS } from "./blocks.ts";
import { CODE } from "./code.ts";
import { CONTROLS } from "./controls.ts";
import { HEADER } from "./header.ts";
import { ICONS } from "./icons.ts";
import { NAVIGATION } from "./navigation.ts";
import { PAGE } from "./page.ts";
import { PROSE } from "./prose.ts";
import { SEARCH } from "./search.ts";

const PARTS = [BASE, ICONS, CONTROLS, HEADER, NAVIGATION, PAGE, PROSE, BLOCKS, CODE, SEARCH];

/** The theme's style sheet. It is one layer, so any rule of the user's wins over it. */
export const THEME_CSS: string = `@layer octet{${PARTS.join("")}}`
  .replace(/\/\*.*?\*\//gs, "")
  .replace(/\s*\n\s*/g, " ")
  .replace(/ ?([{};]) ?/g, "$1");
