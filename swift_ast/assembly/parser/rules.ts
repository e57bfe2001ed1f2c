import { Context } from "./context";

/**
 * The grammar is circular: a type holds attributes, which hold expressions, which hold blocks. The
 * files are not, because those lower down reach the rules above them through this table, which
 * source_file.ts fills.
 */
export class Rule {
  static attribute: () => void = () => {};
  static typeAttribute: () => void = () => {};
  static type: () => void = () => {};
  static expression: (context: Context) => void = () => {};
  static matchingPattern: (context: Context) => void = () => {};
  static ifOrSwitch: () => void = () => {};
  static items: (context: Context) => void = () => {};
  static declaration: (context: Context) => void = () => {};
}
