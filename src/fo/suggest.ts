import { distance } from "fastest-levenshtein";

/** A hint that names the candidate nearest to a misspelt word, if one is near. */
export function didYouMean(word: string, candidates: Iterable<string>, prefix = ""): string | undefined {
  if (word.length > 100) return undefined;
  const lower = word.toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, Math.ceil(word.length / 4)) + 1;
  for (const candidate of candidates) {
    const edits = candidate.endsWith(`:${lower}`) ? 1 : distance(lower, candidate);
    if (edits < least && edits < word.length) [best, least] = [candidate, edits];
  }
  return best === undefined ? undefined : `Did you mean ${prefix}${best}?`;
}

/** Text from the document, short enough for a message. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
