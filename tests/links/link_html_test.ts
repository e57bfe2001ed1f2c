import assert from "node:assert/strict";
import { createHtmlLinker, linkHtml } from "../../links/mod.ts";
import { check, mapOf, parse, UNLIMITED } from "./support.ts";

Deno.test("a document keeps its mark, line endings, quotes, case and unclosed tags", () => {
  const page = (text) =>
    `\ufeff<!DOCTYPE HTML>\r\n<HTML><head><title>arr</title><meta name=a content='arr'></head>\r\n` +
    `<body ><P class=x>&#X1F600; 😀\r\n&nbsp;${text} &bogus; <br/><li>a < b\r\n</body>\r\n</HTML>\r\n`;
  assert.equal(linkHtml(page("ARR"), { keywordMap: mapOf("arr") }), page('<a href="/k0">ARR</a>'));
});

Deno.test("character references are matched as read and kept as written", () => {
  check("[R&amp;D] [R&#38;D] [R&#x26;D] [R&D]", ["r&d"], UNLIMITED);
  check("[caf&eacute;] [caf&eacute] [cafe&#x301;] caf&eacute;s", ["café"], UNLIMITED);
  check(
    "&lt;[arr]&gt; &amp;[amp]; &copy[arr] &notin; &NotEqualTilde; [arr]",
    ["arr", "amp"],
    UNLIMITED,
  );
  check("&amp; &lt; &copy; &#59; &semi; &#0; &#150; [arr]", ["amp", "lt", "copy", "arr"]);
  check("[&#97;rr] [&fjlig;ord]", ["arr", "fjord"]);
});

Deno.test("text around tags that the parser ignores is still found", () => {
  check("one </i>[two]</i> </a>[three]\0 [four]", ["two", "three", "four"]);
  const keywordMap = mapOf("burn rate");
  assert.equal(linkHtml("burn</a> rate", { keywordMap }), "burn</a> rate");
});

Deno.test("a place that cannot be written to does not use up the link", () => {
  const html = linkHtml("<p>a</i>rr<p>arr", { keywordMap: mapOf("arr") });
  assert.equal(html, '<p>a</i>rr<p><a href="/k0">arr</a>');
});

Deno.test("misnested markup and parts of tables are linked in place", () => {
  const link = (html) => linkHtml(html, { keywordMap: mapOf("one", "two") });
  const [one, two] = ['<a href="/k0">one</a>', '<a href="/k1">two</a>'];
  assert.equal(link("<td>one<td>two"), `<td>${one}<td>${two}`);
  assert.equal(link("<b>one <p>two</b></p>"), `<b>${one} <p>${two}</b></p>`);
  assert.equal(link("<table><td>one</td>two</table>"), `<table><td>${one}</td>${two}</table>`);
  assert.equal(link("<p><a href=x>one<p>two"), "<p><a href=x>one<p>two");
  assert.equal(link("<!doctype html>\n  one"), `<!doctype html>\n  ${one}`);
});

Deno.test("hrefs and titles stay text", () => {
  const entry = { href: '/a?b=1&copy=2"><i>', title: `"</a>' &amp; $&` };
  const [anchor, ...rest] = parse(linkHtml("arr", { keywordMap: { arr: entry } })).children;
  assert.deepEqual([{ ...anchor.properties }, rest], [entry, []]);
});

Deno.test("one linker serves many pages, each with its URL", () => {
  const link = createHtmlLinker({ keywordMap: mapOf("arr") });
  assert.equal(link("arr", "/k0/index.html"), "arr");
  assert.equal(link("arr", new URL("https://example.com/k1")), '<a href="/k0">arr</a>');
  assert.equal(link(""), "");
  assert.throws(() => link(new Uint8Array(1)), /HTML must be a string/);
});

Deno.test("ignored or moved markup of any form does not hide the text after it", () => {
  const [keywordMap, link] = [mapOf("arr"), '<a href="/k0">arr</a>'];
  for (
    const before of [
      '<p>one </span title="a > b"> ',
      "<form><p>one <form class='inner'> ",
      "<p>one </> ",
      "<body>one </body><!-- arr --> ",
      "<!doctype html><title>x</title></head>\n&copy; ",
      "<!doctype html>\n&#x1F600; ",
      "<!doctype html>\n&copy ",
      '\ufeff<!doctype html><html lang="en"><head><title>x</title>\n</head><body class="a">',
      "\ufeff",
    ]
  ) assert.equal(linkHtml(`${before}arr`, { keywordMap }), before + link);
});

Deno.test("text that strays into a table is not mistaken for the text of a cell", () => {
  for (
    const inner of ["<td><code>arr</code></td>", "<td><a href=x>arr</a>", "<script>arr</script>"]
  ) {
    const html = `one <table><tr>${inner}</tr>arr</table>`;
    assert.ok(linkHtml(html, { keywordMap: mapOf("arr") }).includes(inner), inner);
  }
});
