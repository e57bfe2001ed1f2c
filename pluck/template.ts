/** Turns HTML or a node into a template, and makes its instances. */
import { check } from "./check.ts";
import { defaultDocument, defaultMapper } from "./defaults.ts";
import { type DomDocument, type DomNode, isElement, isTemplate } from "./dom.ts";
import { recordRoutes } from "./routes.ts";
import type { PluckDocument, PluckTemplate } from "./types.ts";

/** Declared here, so that this compiles without the DOM library. */
declare const globalThis: { document: PluckDocument; customElements?: unknown };

/** The options, without the type parameters that only the result's type needs. */
export interface Settings {
  attribute?: string;
  mapNode?: (node: never) => unknown;
  document?: PluckDocument;
  fragment?: boolean;
  strip?: boolean;
}

/** With `once`, a node other than a `<template>` is its own only instance. */
export function makeTemplate(
  source: unknown,
  options?: Settings,
  once?: boolean,
): PluckTemplate<object> {
  const {
    attribute = "data-pluck",
    mapNode = defaultMapper,
    document: given = defaultDocument ?? globalThis.document,
    fragment,
    strip,
  } = options ?? {};
  const document = given as DomDocument;
  let root = source as DomNode;
  check(typeof source === "string" || root?.nodeType, "template must be a string or a node");
  check(typeof attribute === "string" && /^\S+$/.test(attribute), "attribute must be a name");
  check(!mapNode || typeof mapNode === "function", "mapNode must be a function");

  const isPage = given === globalThis.document && globalThis.customElements;
  const inPlace = once && root.nodeType && !isTemplate(root);
  if (!inPlace) root = inertCopy(source as DomNode | string, document, isPage);
  if (!isElement(root)) root = rootOf(root, fragment);

  const [pluckFrom, hasCustomElement] = recordRoutes(
    root,
    attribute,
    mapNode,
    strip,
    isPage,
  );
  if (inPlace) return { instance: () => pluckFrom(root) };
  // Adopting a clone leaves custom elements to be upgraded later, and browsers do it faster.
  if (isPage || hasCustomElement && "adoptNode" in given) {
    const registry = hasCustomElement ? document.defaultView?.customElements : undefined;
    return { instance: () => pluckFrom(document.adoptNode(root.cloneNode(true)), registry) };
  }
  return { instance: () => pluckFrom(document.importNode(root, true)) };
}

/** A private copy of the source as a template's content, where nothing loads or upgrades. */
function inertCopy(source: DomNode | string, document: DomDocument, isPage: unknown): DomNode {
  check(document?.createElement, "pass a document, or import @octet/kit/pluck/server");
  const template = document.createElement("template"), isHtml = typeof source === "string";
  if (isHtml) template.innerHTML = source;
  // Read once, and only now: linkedom fills it on the first read.
  const { content } = template;
  if (isHtml) return content;
  const original = isTemplate(source) ? source.content : source;
  // Child by child, because a shadow root cannot be cloned.
  for (const node of isElement(original) ? [original] : original.childNodes) {
    // A clone would start out in the page, where its custom elements run and its images load.
    content.appendChild(
      isPage ? content.ownerDocument.importNode(node, true) : node.cloneNode(true),
    );
  }
  return content;
}

function rootOf(content: DomNode, fragment: boolean | undefined): DomNode {
  const elements = [...content.childNodes].filter(isElement);
  check(elements[0], "template has no element");
  check(fragment || !elements[1], "template has several root elements: pass fragment: true");
  return fragment ? content : elements[0];
}
