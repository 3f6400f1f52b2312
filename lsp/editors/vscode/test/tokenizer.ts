// VS Code's own tokenizer, with the grammars that the manifest contributes.

import { readFileSync } from "node:fs";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";

export type Language = "sst" | "ttcn3";

export interface Token {
  text: string;
  /** The innermost one, without the language's suffix. Empty for plain text. */
  scope: string;
}

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const grammars: { scopeName: string; path: string }[] = manifest.contributes.grammars;
const wasm = readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async (scopeName) => {
    const path = grammars.find((grammar) => grammar.scopeName === scopeName)?.path;
    return path ? textmate.parseRawGrammar(readFileSync(path, "utf8"), path) : null;
  },
});

/** Line by line, as the editor does it. White space is left out. */
export async function tokenize(language: Language, source: string): Promise<Token[]> {
  const grammar = await registry.loadGrammar(`source.${language}`);
  if (!grammar) {
    throw new Error(`the manifest has no grammar for ${language}`);
  }
  let state = textmate.INITIAL;
  const tokens = source.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex).trim(),
      scope: (scopes.slice(1).at(-1) ?? "").replace(/\.(sst|ttcn3)$/, ""),
    }));
  });
  return tokens.filter((token) => token.text !== "");
}
