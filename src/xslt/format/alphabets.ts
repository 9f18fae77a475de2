/**
 * The order of letters in each language, as observed of Java's Collator. Letters joined by "/" differ as accents do.
 * A letter that is not listed sorts as its base letter and accents.
 */

export const ENGLISH = "a b c d ð e f g h i j k l m n o p q r s t u v w x y z";

const CYRILLIC = `${ENGLISH} а б в г/ґ д ђ е є ж з ѕ и і ї й ј к л љ м н њ о п р с т ћ у ў ұ ф х ц ч џ ш щ ъ ы`;
const RUSSIAN = `${CYRILLIC} ь э ю я ѡ ѣ ѥ ѧ ѩ ѫ ѭ ѯ ѱ ѳ ѵ`;
const NORWEGIAN = "a b c d ð e f g h i j k l m n o p q r s t u v w x y/ü z æ ä ø ö ő å,aa";
const KANA = [
  "あ,ぁ,ア,ァ い,ぃ,イ,ィ う,ぅ,ウ,ゥ え,ぇ,エ,ェ お,ぉ,オ,ォ か,カ,ヵ き,キ く,ク け,ケ,ヶ こ,コ さ,サ し,シ",
  "す,ス せ,セ そ,ソ た,タ ち,チ つ,っ,ツ,ッ て,テ と,ト な,ナ に,ニ ぬ,ヌ ね,ネ",
  "の,ノ は,ハ ひ,ヒ ふ,フ へ,ヘ ほ,ホ ま,マ み,ミ む,ム め,メ も,モ や,ゃ,ヤ,ャ",
  "ゆ,ゅ,ユ,ュ よ,ょ,ヨ,ョ ら,ラ り,リ る,ル れ,レ ろ,ロ わ,ゎ,ワ,ヮ ゐ,ヰ ゑ,ヱ を,ヲ ん,ン",
].join(" ");
export const JAPANESE = `${ENGLISH} ${KANA}`;

/** A letter after a comma differs from the one before it as a capital does. */
export const ALPHABETS: ReadonlyMap<string, string> = new Map([
  ["be", RUSSIAN],
  ["bg", RUSSIAN],
  ["cs", "a b c č d ð e f g h ch i j k l m n o p q r ř s š t u v w x y z ž"],
  ["da", "a b c d/ð/đ e f g h i j k l m n o p q r s t u v w x y/ý/ü z æ/ä ø/ö/ő å/aa"],
  ["el", `${ENGLISH} α/ά β γ δ ε/έ ζ η/ή θ ι/ί/ϊ/ΐ κ λ μ ν ξ ο/ό π ρ σ,ς τ υ/ύ/ϋ/ΰ φ χ ψ ω/ώ`],
  ["es", "a b c d ð e f g h i j k l m n ñ o p q r s t u v w x y z"],
  ["et", "a b c d ð e f g h i j k l m n o p q r s š z ž t u v/w õ ä ö ü x y ƶ"],
  ["fi", "a b c d ð e f g h i j k l m n o p q r s t u v/w x y/ű/ü z å ä ö ő/ø"],
  ["he", `${ENGLISH} א ב ג ד ה ו ז ח ט י ך,כ ל ם,מ ן,נ ס ע ף,פ ץ,צ ק ר ש ת`],
  ["hr", "a b c č ć d ǳ dz ǆ đ ð e f g h i j k l lj m n nj o p q r s š t u v w x y z ž"],
  ["hu", "a b c cs d đ ð e f g gy h i j k l ly m n o ö ő p q r s sz t u ü ű v w x y z zs"],
  ["is", "a á b c d ð e é f g h i í j k l m n o ó p q r s t u ú v w x y ý z þ æ ö/ø"],
  ["ja", JAPANESE],
  ["lt", "a b c č d ð e f g h i/y j k l m n o p q r s š t u v w x ý ŷ ÿ z ž"],
  ["lv", "a b c č d ð e f g ģ h i y j k ķ l ļ m n ņ o p q r s š t u v w x z ž"],
  ["mk", RUSSIAN],
  ["nb", NORWEGIAN],
  ["nn", NORWEGIAN],
  ["no", NORWEGIAN],
  ["pl", "a ą b c ć d đ ð e ę f g h i j k l ł m n ń o ó p q r s ś t u v w x y z ź ż"],
  ["ro", "a ă b c d đ ð e f g h i î j k l m n o p q r s ş t ţ u v w x y z ż"],
  ["ru", RUSSIAN],
  ["sk", "a ä b c č d đ ð e f g h ch i j k l ł m n o ô p q r ř s š t u v w x y z ž ż"],
  ["sl", "a b c č ć d ǳ ǆ đ ð e f g h i j k l ł m n nj o p q r s š ś t u v w x y z ž ź ż"],
  ["sr", RUSSIAN],
  ["sv", "a b c d ð e f g h i j k l m n o p q r s t u v/w x y,ü/ű z å ä æ ö ő/ø"],
  ["tr", "a ä b c ç d ð e f g ğ h ı i ĳ j k l m n o ö p q r s ş t u ü v w x y z"],
  ["uk", `${CYRILLIC} э ю я ь ѡ ѣ ѥ ѧ ѩ ѫ ѭ ѯ ѱ ѳ ѵ`],
]);
