// Finds the strings in PDF syntax that has already been written (ISO 32000-1 §7.3.4).

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

function unescaped(literal: string): string {
  return literal.replace(/\\(?:([0-7]{1,3})|\r\n?|\n|(.))/gs, (_, octal?: string, other = "") =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8) & 0xff) : (ESCAPES[other] ?? other),
  );
}

function unhexed(digits: string): string {
  return digits
    .replace(/\s/g, "")
    .replace(/..?/g, (pair) => String.fromCharCode(Number.parseInt(pair.padEnd(2, "0"), 16)));
}

function endOfLiteral(syntax: string, start: number): number {
  let at = start + 1;
  for (let depth = 1; depth > 0 && at < syntax.length; at++) {
    if (syntax[at] === "\\") at++;
    else if (syntax[at] === "(") depth++;
    else if (syntax[at] === ")") depth--;
  }
  return at;
}

/** `replace` is given each string's bytes, one character each. */
export function replaceStrings(syntax: string, replace: (bytes: string) => string): string {
  const opening = /<<|<([^<>]*)>|\(/g;
  let [result, copied] = ["", 0];
  for (let found = opening.exec(syntax); found; found = opening.exec(syntax)) {
    if (found[0] === "<<") continue;
    const isLiteral = found[0] === "(";
    if (isLiteral) opening.lastIndex = endOfLiteral(syntax, found.index);
    const bytes = isLiteral ? unescaped(syntax.slice(found.index + 1, opening.lastIndex - 1)) : unhexed(found[1]);
    result += syntax.slice(copied, found.index) + replace(bytes);
    copied = opening.lastIndex;
  }
  return result + syntax.slice(copied);
}
