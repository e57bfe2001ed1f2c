// Built-in attributes whose arguments are not expressions.
import { T, Token } from "../lexer/token";
import { finish, mark } from "../tree/log";
import { Node } from "../tree/node";
import { parseAvailabilityArguments, parsePlatformVersions } from "./availability";
import { Context } from "./context";
import { accept, at, complainOfMissing, take, takePiece, takeUpTo, token } from "./cursor";
import { parseDerivativeArguments, parseDifferentiableArguments } from "./differentiation";
import { parseGenericWhereClause } from "./generics";
import { parseCommaList } from "./lists";
import { parseString } from "./literals";
import { Naming, parseReference } from "./names";
import { expect, expectColon, expectLabel, expectWord, isBoundary } from "./recovery";
import { Rule } from "./rules";
import { parseType } from "./types";

type ArgumentParser = () => void;

/** The parser for what is between an attribute's parentheses, or null if that is expressions. */
export function argumentParserOf(name: Token): ArgumentParser | null {
  if (name.isOneOf("available _spi_available")) return parseAvailabilityArguments;
  if (name.is("objc")) return parseSelector;
  if (name.isOneOf("backDeployed _backDeploy")) return parseBackDeployed;
  if (name.is("differentiable")) return parseDifferentiableArguments;
  if (name.isOneOf("derivative transpose")) return parseDerivativeArguments;
  if (name.is("abi")) return parseAbi;
  if (name.is("specialized")) return parseSpecialized;
  if (name.is("_specialize")) return parseSpecializeArguments;
  if (name.is("_documentation")) return parseDocumentation;
  if (name.is("_dynamicReplacement")) return parseDynamicReplacement;
  if (name.is("_effects")) return parseEffectsArguments;
  if (name.is("_implements")) return parseImplements;
  if (name.is("_originallyDefinedIn")) return parseOriginallyDefinedIn;
  return null;
}

function parseSelector(): void {
  const start = mark();
  while (token.isWord || at(T.Colon) || at(T.DoubleColon)) {
    let piece = mark();
    const isOnlyName = token.isWord && piece === start && token.next.kind === T.RightParen;
    if (token.isWord) take();
    if (at(T.DoubleColon)) {
      takePiece(token.start, token.start + 1);
      finish(Node.ObjCSelectorPiece, piece);
      piece = mark();
      takePiece(token.start + 1, token.end);
    } else if (!isOnlyName) {
      expectColon();
    }
    finish(Node.ObjCSelectorPiece, piece);
  }
  finish(Node.ObjCSelectorPieceList, start);
}

function parseBackDeployed(): void {
  const start = mark();
  expectLabel("before", "'before:'");
  parsePlatformVersions();
  finish(Node.BackDeployedAttributeArguments, start);
}

function parseAbi(): void {
  const start = mark();
  Rule.declaration(Context.Members);
  finish(Node.ABIAttributeArguments, start);
}

function parseSpecialized(): void {
  const start = mark();
  if (at(T.Where)) parseGenericWhereClause();
  else complainOfMissing("'where'");
  finish(Node.SpecializedAttributeArgument, start);
}

function parseSpecializeArguments(): void {
  const start = mark();
  while (token.isOneOf("target availability exported kind spi spiModule")) {
    parseSpecializeArgument();
  }
  parseGenericWhereClause();
  finish(Node.SpecializeAttributeArgumentList, start);
}

function parseSpecializeArgument(): void {
  const start = mark();
  const label = token;
  take();
  expectColon();
  if (label.is("availability")) {
    parseAvailabilityArguments();
    expect(T.Semicolon, "';'");
    return finish(Node.SpecializeAvailabilityArgument, start);
  }
  const isTarget = label.is("target");
  if (isTarget) parseReference(Naming.Declaration);
  else if (label.is("exported")) expectWord("true false", "'true' or 'false'");
  else if (token.isWord) take();
  else complainOfMissing("a name");
  accept(T.Comma);
  finish(isTarget ? Node.SpecializeTargetFunctionArgument : Node.LabeledSpecializeArgument, start);
}

function parseDocumentation(): void {
  parseCommaList(
    Node.DocumentationAttributeArgumentList,
    Node.DocumentationAttributeArgument,
    parseDocumentationArgument,
  );
}

function parseDocumentationArgument(): void {
  if (token.is("metadata")) {
    expectLabel("metadata", "'metadata:'");
    if (!accept(T.Identifier)) parseString();
  } else {
    expectLabel("visibility", "'visibility:' or 'metadata:'");
    expectWord("open public package internal fileprivate private", "an access level");
  }
}

function parseDynamicReplacement(): void {
  const start = mark();
  expectLabel("for", "'for:'");
  parseReference(Naming.Declaration);
  finish(Node.DynamicReplacementAttributeArguments, start);
}

function parseEffectsArguments(): void {
  const start = mark();
  while (!at(T.RightParen) && !isBoundary(token)) takeUpTo(token.afterGroup);
  finish(Node.EffectsAttributeArgumentList, start);
}

function parseImplements(): void {
  const start = mark();
  parseType();
  expect(T.Comma, "','");
  parseReference(Naming.Operators | Naming.EmptyLabels);
  finish(Node.ImplementsAttributeArguments, start);
}

function parseOriginallyDefinedIn(): void {
  const start = mark();
  expectLabel("module", "'module:'");
  parseString();
  expect(T.Comma, "','");
  parsePlatformVersions();
  finish(Node.OriginallyDefinedInAttributeArguments, start);
}
