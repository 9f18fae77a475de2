// The scripts of characters (UAX #24), by their ISO 15924 codes.

/** Of characters that take the script of their neighbours. */
export const COMMON = "Zyyy";
export const LATIN = "Latn";
/** Kana and Bopomofo count as Han: they alternate with it constantly, and fonts give all of them the same features. */
const HAN = "Hani";

/** Each code with the word that names the script in fonts' names. The commonest come first. */
const SCRIPTS =
  "Latn:Latin Cyrl:Cyrillic Grek:Greek Hani:CJK Hira:CJK Kana:CJK Hang:CJK Arab:Arabic Hebr:Hebrew Thai:Thai " +
  "Deva:Devanagari Beng:Bengali Guru:Gurmukhi Gujr:Gujarati Orya:Oriya Taml:Tamil Telu:Telugu Knda:Kannada " +
  "Mlym:Malayalam Sinh:Sinhala Laoo:Lao Khmr:Khmer Mymr:Myanmar Tibt:Tibetan Armn:Armenian Geor:Georgian " +
  "Ethi:Ethiopic Bopo:CJK Syrc:Syriac Thaa:Thaana Nkoo:NKo Mong:Mongolian Cher:Cherokee Cans:Canadian Yiii:Yi " +
  "Tfng:Tifinagh Copt:Coptic Java:Javanese Bali:Balinese Sund:Sundanese Bugi:Buginese Batk:Batak Cham:Cham " +
  "Lana:Tham Tavt:Viet Talu:Lue Tale:Le Limb:Limbu Lepc:Lepcha Mtei:Meetei Olck:Chiki Saur:Saurashtra " +
  "Sylo:Syloti Kali:Kayah Rjng:Rejang Tglg:Tagalog Hano:Hanunoo Buhd:Buhid Tagb:Tagbanwa Phag:Phags Vaii:Vai " +
  "Samr:Samaritan Mand:Mandaic Adlm:Adlam Rohg:Rohingya Cakm:Chakma Brah:Brahmi Khar:Kharoshthi Gran:Grantha " +
  "Newa:Newa Tirh:Tirhuta Shrd:Sharada Sidd:Siddham Kthi:Kaithi Modi:Modi Takr:Takri Ahom:Ahom Plrd:Miao " +
  "Phnx:Phoenician Armi:Aramaic Avst:Avestan Runr:Runic Ogam:Ogham Goth:Gothic Glag:Glagolitic";

const TATWEEL = 0x640;

const inScript = (property: string, script: string, character: string): boolean =>
  new RegExp(`\\p{${property}=${script}}`, "u").test(character);

const find = (property: string, character: string): string | undefined =>
  SCRIPTS.split(" ").find((entry) => inScript(property, entry.slice(0, 4), character));

function lookUpScript(code: number): string {
  const character = String.fromCodePoint(code);
  if (/[\p{sc=Zyyy}\p{sc=Zinh}\p{sc=Zzzz}]/u.test(character)) return COMMON;
  if (/[\p{sc=Hani}\p{sc=Hira}\p{sc=Kana}\p{sc=Bopo}]/u.test(character)) return HAN;
  return find("sc", character)?.slice(0, 4) ?? "Zzzz";
}

const isEastAsian = (code: number): boolean =>
  (code >= 0x2e80 && code <= 0x9fff) || (code >= 0xfe30 && code <= 0xfe4f) || code >> 8 === 0xff;

export function scriptOf(code: number): string {
  if (code < 0xc0) return ((code | 0x20) - 0x61) >>> 0 < 26 || code === 0xaa || code === 0xba ? LATIN : COMMON;
  if (code < 0x2b9) return code === 0xd7 || code === 0xf7 ? COMMON : LATIN;
  if ((code >= 0x2000 && code < 0x2070) || (code >= 0x20a0 && code < 0x20d0)) return COMMON;
  if (code >= 0xac00 && code <= 0xd7a3) return "Hang";
  if (code === TATWEEL) return "Arab";
  return isEastAsian(code) && (code < 0x3130 || code >= 0x3190) ? HAN : lookUpScript(code);
}

/** A word that fonts made for this character tend to have in their names, in lower case. */
export function fontNameHint(code: number): string {
  if (isEastAsian(code)) return "cjk";
  const character = String.fromCodePoint(code);
  if (/\p{Emoji_Presentation}/u.test(character)) return "emoji";
  if (/\p{scx=Zyyy}/u.test(character)) return "symbols";
  return find("scx", character)?.slice(5).toLowerCase() ?? "symbols";
}

export const isRightToLeft = (script: string): boolean =>
  "Arab Hebr Syrc Thaa Nkoo Samr Mand Adlm Rohg Khar Phnx Armi Avst".includes(script);

/** Whether letters take joining forms. */
export const joins = (script: string): boolean => "Arab Syrc Nkoo Mong Phag Mand Adlm Rohg".includes(script);

/** Whether HarfBuzz does nothing to the script's letters, marks and jamo aside, but apply the font's lookups. */
export const isSimpleScript = (script: string): boolean =>
  "Latn Cyrl Grek Hani Hang Hebr Armn Geor Ethi Cher Cans Yiii Copt".includes(script);
