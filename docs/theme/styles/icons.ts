const LINES = {
  search: "<circle cx='11' cy='11' r='7'/><path d='m20.5 20.5-4.5-4.5'/>",
  menu: "<path d='M4 6h16M4 12h16M4 18h16'/>",
  close: "<path d='m6 6 12 12M18 6 6 18'/>",
  down: "<path d='m6.5 9.5 5.5 5.5 5.5-5.5'/>",
  check: "<path d='m5 12.5 4.5 4.5L19 7'/>",
  copy: "<rect x='8.5' y='8.5' width='12' height='12' rx='2.5'/>" +
    "<path d='M15.5 5.5a2 2 0 0 0-2-2H6A2.5 2.5 0 0 0 3.5 6v7.5a2 2 0 0 0 2 2'/>",
  hash: "<path d='M10 4 8 20M16 4l-2 16M5 9h15M4 15h15'/>",
  share:
    "<path d='M12 15V3.5M8 7.5l4-4 4 4M5 12v6a2.5 2.5 0 0 0 2.5 2.5h9A2.5 2.5 0 0 0 19 18v-6'/>",
  list: "<path d='M4 6h16M4 12h10M4 18h13'/>",
  edit: "<path d='m4 20 1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5'/>",
  sun: "<circle cx='12' cy='12' r='4'/><path d='M12 2.5v2M12 19.5v2M2.5 12h2M19.5 12h2" +
    "M5.3 5.3l1.4 1.4M17.3 17.3l1.4 1.4M5.3 18.7l1.4-1.4M17.3 6.7l1.4-1.4'/>",
  moon: "<path d='M20.3 14A8.6 8.6 0 1 1 10 3.7 7.3 7.3 0 0 0 20.3 14z'/>",
  screen: "<rect x='3' y='4.5' width='18' height='12' rx='2'/><path d='M9 20h6M12 16.5V20'/>",
  globe:
    "<circle cx='12' cy='12' r='9'/><ellipse cx='12' cy='12' rx='3.8' ry='9'/><path d='M3 12h18'/>",
  language: "<path d='M3 6h10M8 3.5V6M11 6c-.8 3.5-3 6.3-7 8.5M5.5 9c1.2 2.2 3 4 5.5 5" +
    "M12.5 21l4.2-10L21 21M14 17.7h5.5'/>",
  info: "<circle cx='12' cy='12' r='9'/><path d='M12 11v5.5M12 7.7v.1'/>",
  bulb: "<path d='M9.5 21h5M9 17.5h6c0-3 3-4 3-8.5A6 6 0 0 0 6 9c0 4.5 3 5.5 3 8.5z'/>",
  warning: "<path d='M12 3.5 21.5 20h-19zM12 10v4.5M12 17.3v.1'/>",
  github: "<path d='M9.3 21.5v-3.3c0-1 .3-1.7.8-2.2-3.4-.4-5.6-1.9-5.6-5.6 0-1.4.5-2.5 1.3-3.4" +
    "-.3-1.1-.3-2.3.3-3.5 1.3 0 2.4.6 3.4 1.3a10 10 0 0 1 5 0c1-.7 2.1-1.3 3.4-1.3" +
    ".6 1.2.6 2.4.3 3.5.8.9 1.3 2 1.3 3.4 0 3.7-2.2 5.2-5.6 5.6.5.5.8 1.2.8 2.2v3.3" +
    "M9.3 19c-3.3 1-4-1.7-5.8-2.2'/>",
  discord: "<path d='M9 5 5.3 6C3.3 9.3 2.3 12.8 2.5 17c1.4 1.1 3 1.8 4.8 2.2l1.2-2.4" +
    "M15 5l3.7 1c2 3.3 3 6.8 2.8 11-1.4 1.1-3 1.8-4.8 2.2l-1.2-2.4M9 5l.6 1.4h4.8L15 5" +
    "M7 16.2c3.2 1.5 6.8 1.5 10 0M9 11.5v1M15 11.5v1'/>",
};

const variables = Object.entries(LINES).map(([name, shapes]) =>
  `--icon-${name}: url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' \
viewBox='0 0 24 24' fill='none' stroke='black' stroke-width='1.8' stroke-linecap='round' \
stroke-linejoin='round'>${shapes}</svg>");`
);

/** Each icon as a variable. They are masks, so they take the text's colour and weigh no page down. */
export const ICONS = `:root { ${variables.join("")} }`;

/** The declarations that make a pseudo-element show an icon. */
export function icon(name: keyof typeof LINES, size = "1rem"): string {
  return `content: ""; flex: none; width: ${size}; height: ${size}; background: currentColor;
    forced-color-adjust: none; mask: var(--icon-${name}) center / contain no-repeat;`;
}
