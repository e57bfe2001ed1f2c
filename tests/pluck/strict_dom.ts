/** Runs pluck on a DOM through a wrapper that allows only what every DOM has. */

const ALLOWED = new Set(
  `createElement createDocumentFragment importNode innerHTML content cloneNode appendChild childNodes
  firstChild nextSibling nodeType localName getAttribute removeAttribute`.split(/\s+/),
);
const TEMPLATE_ONLY = ["innerHTML", "content"];

const originals = new WeakMap();
const unwrap = (value) => originals.get(value) ?? value;

function wrap(value) {
  if (typeof value?.nodeType !== "number") return value;
  const allow = (name) => {
    if (ALLOWED.has(name) && (!TEMPLATE_ONLY.includes(name) || value.localName === "template")) {
      return;
    }
    throw new Error(`pluck used ${String(name)}`);
  };
  const wrapper = new Proxy({}, {
    get(_, name) {
      allow(name);
      if (name === "childNodes") return Array.from(value.childNodes, wrap);
      if (typeof value[name] !== "function") return wrap(value[name]);
      return (...args) => wrap(value[name](...args.map(unwrap)));
    },
    set: (_, name, content) => (allow(name), Reflect.set(value, name, content)),
  });
  originals.set(wrapper, value);
  return wrapper;
}

function unwrapParts(parts) {
  for (const [key, part] of Object.entries(parts)) {
    parts[key] = originals.get(part) ?? (Array.isArray(part) ? part.map(unwrap) : part);
  }
  return parts;
}

/** A `pluck` that sees only wrapped nodes, while its caller sees only real ones. */
export function throughStrictDom(pluck, document) {
  const onReal = (fn) => typeof fn === "function" ? (...args) => fn(...args.map(unwrap)) : fn;
  const wrapArguments = (source, options) => [
    wrap(source),
    { document: wrap(document), ...options, mapNode: onReal(options?.mapNode) },
  ];
  return Object.assign((...args) => unwrapParts(pluck(...wrapArguments(...args))), {
    compile(...args) {
      const template = pluck.compile(...wrapArguments(...args));
      return { instance: () => unwrapParts(template.instance()) };
    },
    setNodeMapper: (mapNode) => pluck.setNodeMapper(onReal(mapNode)),
  });
}
