// Seeded prose in a made-up language with the statistics of English: word lengths, and frequencies by Zipf's law.

export type Random = (bound: number) => number;

/** Whole numbers from 0 up to `bound`, by xorshift. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x85ebca6b) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

const list = (words: string) => words.split(" ");
const COMMON = list("the of and a to in that it is was with as for on at by but not this from or be all one had were");
const ONSETS = list("b c d f g h l m n p r s t t v w st tr ch sh th pl gr fl br fi");
const VOWELS = list("a e e i o u ea ou io ai");
const CODAS = list("   n r s t l d m ng ff");
const ENDINGS = list("    s ed ing ly er tion");
const VOCABULARY = 30_000;

const pick = (random: Random, items: readonly string[]) => items[random(items.length)];

function makeLexicon(): string[] {
  const random = seeded(0);
  const syllable = () => pick(random, ONSETS) + pick(random, VOWELS) + pick(random, CODAS);
  const words = new Set(COMMON);
  while (words.size < VOCABULARY) {
    // Rare words are longer.
    const length = words.size < 400 ? 1 : 1 + random(words.size < 5000 ? 2 : 3);
    words.add(Array.from({ length }, syllable).join("") + pick(random, ENDINGS));
  }
  return [...words];
}

const LEXICON = makeLexicon();

export const word = (random: Random) => LEXICON[Math.floor(VOCABULARY ** (random(1e9) / 1e9)) - 1];

export function phrase(random: Random, length: number): string {
  const text = Array.from({ length }, () => word(random)).join(" ");
  return text[0].toUpperCase() + text.slice(1);
}

export function sentence(random: Random): string {
  const clauses = Array.from({ length: random(3) }, () => `, ${phrase(random, 3 + random(8)).toLowerCase()}`);
  return `${phrase(random, 4 + random(9))}${clauses.join("")}.`;
}
