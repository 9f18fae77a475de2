// Orders families by how well they would stand in for a character. Names are all that is known without reading them.
import { type Genre, guessGenre } from "./aliases.ts";
import type { Family } from "./catalogue.ts";

export interface Need {
  /** From `fontNameHint`. */
  readonly hint: string;
  readonly genre: Genre;
  /** A BCP 47 tag, or "". */
  readonly language: string;
}

/** The fonts of macOS, Windows and Linux distributions whose names do not say their script. */
const ALSO_KNOWN: Readonly<Record<string, RegExp>> = {
  cjk: /source han|hiragino|pingfang|gothic neo|^yu |meiryo|^ms p?(gothic|mincho)|yahei|jhenghei|simsun|malgun|^ipa/,
  arabic: /geeza|amiri|^arial$|^times new roman$/,
  thai: /thonburi|leelawadee|garuda/,
  devanagari: /nirmala|mangal/,
  emoji: /moji/,
  symbols: /math|dejavu/,
};

/** The forms of Han characters differ by region. */
function regionalNames(language: string): RegExp {
  if (/^zh-(HK|MO)/.test(language)) return /\bhk\b/;
  if (/^zh-(TW|Hant)/.test(language)) return /\btc\b|jhenghei|mingliu/;
  if (language.startsWith("zh")) return /\bsc\b|yahei|simsun/;
  return language.startsWith("ko") ? /\bkr\b|malgun|gothic neo/ : /\bjp\b|hiragino|^yu |meiryo|^ms |^ipa/;
}

function likelihood(name: string, { hint, genre, language }: Need): number {
  const isForScript = new RegExp(`\\b${hint}`).test(name) || ALSO_KNOWN[hint]?.test(name);
  const isForRegion = hint === "cjk" && regionalNames(language).test(name);
  const guess = guessGenre(name);
  const likeness = guess === genre ? 2 : guess === "sans-serif" ? 1 : 0;
  // Among equals the shortest name is the plainest design: not "UI", "Display" or "Condensed".
  return (isForScript ? 8 : 0) + (isForRegion ? 4 : 0) + likeness - Math.min(name.length, 99) / 100;
}

export function byLikelihood(families: readonly Family[], need: Need): Family[] {
  return families
    .map((family) => ({ family, score: likelihood(family[0].families[0].toLowerCase(), need) }))
    .sort((a, b) => b.score - a.score)
    .map(({ family }) => family);
}
