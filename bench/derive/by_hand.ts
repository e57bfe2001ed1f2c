/** The benchmark's record, and its operations as a careful person would write them. */

export interface User {
  id: number;
  name: string;
  email: string;
  active: boolean;
  address: { street: string; city: string; zip: number };
  tags: string[];
  scores: number[];
}

/** The same type, for the tools that compile it. */
export const USER_TYPE = `interface User {
  id: number; name: string; email: string; active: boolean;
  address: { street: string; city: string; zip: number };
  tags: string[]; scores: number[];
}`;

export function makeUser(i: number): User {
  return {
    id: i,
    name: `User ${i}`,
    email: `user${i}@example.com`,
    active: i % 2 === 0,
    address: { street: `${i} High Street`, city: "Leeds", zip: 10_000 + i },
    tags: ["new", "paid", `group-${i % 5}`],
    scores: [i, i + 1, i + 2],
  };
}

export function eq(a: User, b: User): boolean {
  if (a.id !== b.id || a.name !== b.name || a.email !== b.email || a.active !== b.active) {
    return false;
  }
  const x = a.address, y = b.address;
  if (x.street !== y.street || x.city !== y.city || x.zip !== y.zip) return false;
  if (a.tags.length !== b.tags.length || a.scores.length !== b.scores.length) return false;
  for (let i = 0; i < a.tags.length; i++) if (a.tags[i] !== b.tags[i]) return false;
  for (let i = 0; i < a.scores.length; i++) if (a.scores[i] !== b.scores[i]) return false;
  return true;
}

export function compare(a: User, b: User): number {
  if (a.id !== b.id) return a.id < b.id ? -1 : 1;
  if (a.name !== b.name) return a.name < b.name ? -1 : 1;
  if (a.email !== b.email) return a.email < b.email ? -1 : 1;
  if (a.active !== b.active) return a.active ? 1 : -1;
  const x = a.address, y = b.address;
  if (x.street !== y.street) return x.street < y.street ? -1 : 1;
  if (x.city !== y.city) return x.city < y.city ? -1 : 1;
  if (x.zip !== y.zip) return x.zip < y.zip ? -1 : 1;
  for (let i = 0; i < a.tags.length && i < b.tags.length; i++) {
    if (a.tags[i] !== b.tags[i]) return a.tags[i]! < b.tags[i]! ? -1 : 1;
  }
  if (a.tags.length !== b.tags.length) return a.tags.length < b.tags.length ? -1 : 1;
  for (let i = 0; i < a.scores.length && i < b.scores.length; i++) {
    if (a.scores[i] !== b.scores[i]) return a.scores[i]! < b.scores[i]! ? -1 : 1;
  }
  return Math.sign(a.scores.length - b.scores.length);
}

export function clone(user: User): User {
  const { address } = user;
  return {
    id: user.id,
    name: user.name,
    email: user.email,
    active: user.active,
    address: { street: address.street, city: address.city, zip: address.zip },
    tags: user.tags.slice(),
    scores: user.scores.slice(),
  };
}

const mix = (code: number, part: number): number => Math.imul(code ^ part, 0x01000193);

function mixText(code: number, text: string): number {
  for (let i = 0; i < text.length; i++) code = mix(code, text.charCodeAt(i));
  return code;
}

/** FNV-1a over the fields. */
export function hash(user: User): number {
  let code = mixText(mixText(mix(0x811c9dc5, user.id), user.name), user.email);
  code = mixText(mix(code, user.active ? 1 : 0), user.address.street);
  code = mix(mixText(code, user.address.city), user.address.zip);
  for (let i = 0; i < user.tags.length; i++) code = mixText(code, user.tags[i]!);
  for (let i = 0; i < user.scores.length; i++) code = mix(code, user.scores[i]!);
  return code >>> 0;
}

export function is(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const { id, name, email, active, address, tags, scores } = value as User;
  if (typeof id !== "number" || typeof name !== "string" || typeof email !== "string") return false;
  if (typeof active !== "boolean" || typeof address !== "object" || address === null) return false;
  if (typeof address.street !== "string" || typeof address.city !== "string") return false;
  if (typeof address.zip !== "number" || !Array.isArray(tags) || !Array.isArray(scores)) {
    return false;
  }
  for (let i = 0; i < tags.length; i++) if (typeof tags[i] !== "string") return false;
  for (let i = 0; i < scores.length; i++) if (typeof scores[i] !== "number") return false;
  return true;
}
