/** Prints a template's HTML, and the DOM globals that exist afterwards. */
import pluck from "../../../pluck/server.ts";

const { root } = pluck("<p>a</p>");
const names = ["document", "window", "customElements", "Node", "Element", "HTMLElement"];
console.log(root.outerHTML, names.filter((name) => name in globalThis));
