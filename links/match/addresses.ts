const UNSPACED = String.raw`\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}`;

// Prose in these scripts follows a URL with no space, so they count only at the start of a part.
const REST = String
  .raw`(?:[/=#_(][${UNSPACED}]+|[^\s<>"“”—\u3000-\u303f\uff01-\uff65${UNSPACED}])*`;

const STARTS = [
  String.raw`(?<![a-zA-Z])[a-zA-Z]{1,32}://`,
  String.raw`(?<![a-zA-Z])(?:[wW]{3}\.|mailto:)`,
  // A host with no scheme; "Node.js/Deno" is not one.
  String
    .raw`(?<![\w-])[\w-]+\.(?:com|org|net|edu|gov|dev|app|info|(?!js|ts)[a-z]{2})(?::\d+)?[/?]\w`,
  String.raw`(?<![\w-])localhost[:/]\w`,
  // A path from the root or from here.
  String.raw`(?<![^\s("'“‘])\.{0,2}/\w`,
];

const MAILBOX = String.raw`[[\p{L}\p{N}_.+%\-]--[${UNSPACED}]]`;
const EMAIL = String.raw`(?<!${MAILBOX})${MAILBOX}+@${MAILBOX}+`;

/** Makes a function that marks with 1 each offset strictly inside a URL or an e-mail address. */
export function createAddressFinder(): (text: string) => Uint8Array {
  const url = new RegExp(`(?:${STARTS.join("|")})${REST}`, "gu");
  const email = new RegExp(EMAIL, "gv");
  return (text) => {
    const inside = new Uint8Array(text.length + 1);
    for (const pattern of text.includes("@") ? [url, email] : [url]) {
      for (const { 0: address, index } of text.matchAll(pattern)) {
        let length = address.length;
        while (length > 1 && ".,;:!?)'’".includes(address[length - 1]!)) length--;
        inside.fill(1, index + 1, index + length);
      }
    }
    return inside;
  };
}
