// Seeded prose in scripts that need more than tables of characters and pairs, with words as frequent as Zipf's law says.
import { document } from "./documents.ts";
import { type Random, seeded } from "./text.ts";

interface Script {
  readonly family: string;
  readonly attributes: string;
  word(random: Random): string;
  /** What stands between words, between clauses, and at the end of a sentence. */
  readonly marks: readonly [word: string, clause: string, sentence: string];
}

const VOCABULARY = 8000;
const PARAGRAPHS = 800;

const pick = (random: Random, items: string | readonly string[]) => items[random(items.length)];
const repeat = (count: number, make: () => string, between = "") => Array.from({ length: count }, make).join(between);
const oneOf = (words: string) => (random: Random) => pick(random, words.split(" "));

const arabicAffix = oneOf("ال ال و ب ل   ");
const hindiSign = oneOf("ा ि ी ु ू े ै ो ं ्र ्य   ");
/** The segmenter has a dictionary, so these are real. */
const thaiWord = oneOf(
  "การ ความ ที่ และ ใน ของ เป็น มี ได้ ให้ ไม่ จะ ว่า คน ประเทศ สิทธิ กฎหมาย ศึกษา ทำงาน สังคม เมือง น้ำ บ้าน เวลา " +
    "หนังสือ โรงเรียน รัฐบาล เศรษฐกิจ พัฒนา สำคัญ ต้อง เพื่อ หรือ จาก กับ โดย ทุก อย่าง เรื่อง ชีวิต ครอบครัว เดินทาง",
);
const kana = oneOf("の は を に が と で した する ている から ない です");
const kanji = (random: Random) => String.fromCharCode(0x4e00 + 7 * Math.floor(2500 ** (random(1e6) / 1e6)));

export const SCRIPTS: Record<string, Script> = {
  Latin: {
    family: "Noto Serif",
    attributes: 'language="en"',
    word: (random) => repeat(1 + random(3), () => pick(random, "bcdglmnprstv") + pick(random, "aeiou")),
    marks: [" ", ", ", ". "],
  },
  Arabic: {
    family: "Noto Naskh Arabic",
    attributes: 'language="ar" writing-mode="rl-tb"',
    word: (random) => arabicAffix(random) + repeat(2 + random(4), () => pick(random, "ابتجحدرسشصطعفقكلمنهوي")),
    marks: [" ", "، ", ". "],
  },
  Hindi: {
    family: "Noto Sans Devanagari",
    attributes: 'language="hi"',
    word: (random) => repeat(1 + random(4), () => pick(random, "कखगचजटडतथदधनपबभमयरलवशसह") + hindiSign(random)),
    marks: [" ", ", ", "। "],
  },
  Thai: {
    family: "Noto Sans Thai",
    attributes: 'language="th"',
    word: (random) => repeat(1 + random(2), () => thaiWord(random)),
    marks: ["", " ", " "],
  },
  Japanese: {
    family: "Noto Serif CJK JP",
    attributes: 'language="ja"',
    word: (random) => repeat(1 + random(2), () => kanji(random)) + kana(random),
    marks: ["", "、", "。"],
  },
};

/** Justified paragraphs, and how many UTF-16 units they have. */
export function prose({ family, attributes, word, marks }: Script): { source: string; length: number } {
  const random = seeded(3);
  const lexicon = Array.from({ length: VOCABULARY }, () => word(random));
  const usual = () => lexicon[Math.floor(VOCABULARY ** (random(1e9) / 1e9)) - 1];
  const clause = () => repeat(3 + random(8), usual, marks[0]);
  const sentence = () => repeat(1 + random(3), clause, marks[1]) + marks[2];
  const paragraphs = Array.from({ length: PARAGRAPHS }, () => repeat(2 + random(6), sentence));
  const flow = paragraphs.map((text) => `<fo:block text-align="justify" space-after="6pt">${text}</fo:block>`);
  const container = `<fo:block-container ${attributes}>${flow.join("\n")}</fo:block-container>`;
  const page = 'page-width="210mm" page-height="297mm"';
  return {
    source: document(`font-family="${family}" font-size="10pt"`, page, "", container),
    length: paragraphs.join("").length,
  };
}
