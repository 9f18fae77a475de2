/** The numbering sequences that a format token of xsl:number can name, other than decimal digits. */

/** Writes a positive safe integer, or gives "" for one that the sequence lacks. */
export type Numerals = (value: number) => string;

const LATIN = "abcdefghijklmnopqrstuvwxyz";
// Xalan counts the final sigma as a letter.
const GREEK = "αβγδεζηθικλμνξοπρςστυφχψω";
const HEBREW = "אבגדהוזחטיכלמנסעפצקרשת";
const GEORGIAN = "აბგდევზჱთიკლმნჲოპჟრსტუფქღყშჩცძწჭხჴჯჰ";
const ARMENIAN = "աբգդեզէըթժիլխծկհձղճմյնշոչպջռսվտրցւփք";
const KOREAN = "ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎㅏㅑㅓㅕㅗㅛㅜㅠㅡㅣ";

/** Each is named by its first letter. */
const ALPHABETS = [
  LATIN,
  GREEK,
  HEBREW,
  GEORGIAN,
  ARMENIAN,
  KOREAN,
  "абвгдежзиклмнопрстуфхцчшщэюя",
  "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン",
  "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス",
  "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん",
  "いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす",
  "กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรลวศษสหฬอฮ",
];

/** The languages in which Xalan takes "a" and "A" to mean their own alphabet. */
const LANGUAGE_ALPHABETS = new Map([
  ["el", GREEK],
  ["he", HEBREW],
  ["hy", ARMENIAN],
  ["ka", GEORGIAN],
  ["ko", KOREAN],
]);

export function numeralsFor(token: string, lang: string, letterValue: string): Numerals | undefined {
  const lower = token.toLowerCase();
  const numerals = lowerCaseNumerals(lower, lang, letterValue);
  if (!numerals || lower === token) return numerals;
  if (lower === "α" && letterValue !== "traditional") return alphabetic(GREEK.replace("ς", "").toUpperCase());
  return lower === "a" && LANGUAGE_ALPHABETS.has(lang) ? numerals : (value) => numerals(value).toUpperCase();
}

function lowerCaseNumerals(token: string, lang: string, letterValue: string): Numerals | undefined {
  if (token === "i") return roman;
  if (token === "a") return alphabetic(LANGUAGE_ALPHABETS.get(lang) ?? LATIN);
  if (token === "一")
    return ideographic("一二三四五六七八九", "十百千", lang === "ja" ? "万億兆" : "万亿兆", lang !== "ja");
  if (token === "壹") return ideographic("壹貳參肆伍陸柒捌玖", "拾佰仟", "萬億兆", true);
  const alphabet = ALPHABETS.find((letters) => letters[0] === token);
  return (letterValue === "traditional" && traditional(token)) || (alphabet ? alphabetic(alphabet) : undefined);
}

function traditional(token: string): Numerals | undefined {
  switch (token) {
    case "α":
      return withThousands("͵", additive("αβγδεϛζηθικλμνξοπϟρστυφχψωϡ"));
    case "а": {
      const slavic = additive("авгдеѕзиѳіклмнѯопчрстуфхѱѡц");
      // From 11 to 19 the unit comes first.
      return withThousands("҂", (value) => slavic(value).replace(/і(.)/, "$1і"));
    }
    case "א": {
      const hebrew = additive([...HEBREW, "תק", "תר", "תש", "תת", "תתק"]);
      // 15 and 16 are written 9 + 6 and 9 + 7.
      return (value) => hebrew(value).replace("יה", "טו").replace("יו", "טז");
    }
    case "ა":
      return additive(`${GEORGIAN}ჵ`);
    case "ա":
      return additive(ARMENIAN);
    case "ア":
    case "イ":
    case "あ":
    case "い":
      return ideographic("一二三四五六七八九", "十百千", "万億兆", false);
    default:
      return undefined;
  }
}

/** a, b … z, aa, ab … */
function alphabetic(letters: string): Numerals {
  return (value) => {
    let text = "";
    for (let rest = value; rest > 0; rest = Math.floor((rest - 1) / letters.length)) {
      text = letters[(rest - 1) % letters.length] + text;
    }
    return text;
  };
}

/** Nine signs for the units, then nine for the tens, and so on. */
function additive(signs: ArrayLike<string>): Numerals {
  return (value) => {
    let text = "";
    for (let rest = value, first = 0; rest > 0; rest = Math.floor(rest / 10), first += 9) {
      if (rest % 10 === 0) continue;
      const sign = signs[first + (rest % 10) - 1];
      if (sign === undefined) return "";
      text = sign + text;
    }
    return text;
  };
}

const roman = additive(
  "i ii iii iv v vi vii viii ix x xx xxx xl l lx lxx lxxx xc c cc ccc cd d dc dcc dccc cm m mm mmm".split(" "),
);

/** The mark multiplies the letter after it by a thousand. */
function withThousands(mark: string, numerals: Numerals): Numerals {
  return (value) =>
    value < 1e6 ? numerals(Math.floor(value / 1000)).replace(/./g, `${mark}$&`) + numerals(value % 1000) : "";
}

/** Chinese writes 零 for a run of zeros between digits, and Japanese writes nothing. */
function ideographic(digits: string, powers: string, myriads: string, writesZero: boolean): Numerals {
  return (value) => {
    const decimal = String(value);
    let text = "";
    for (let index = 0; index < decimal.length; index++) {
      const digit = Number(decimal[index]);
      const place = decimal.length - 1 - index;
      if (digit > 0) {
        if (writesZero && decimal[index - 1] === "0" && place % 4 !== 3) text += "零";
        else if (writesZero && decimal.endsWith("0000", index)) text += "零";
        const isBareTen = digit === 1 && place % 4 === 1 && (index === 0 || !writesZero);
        text += (isBareTen ? "" : digits[digit - 1]) + (powers[(place % 4) - 1] ?? "");
      }
      if (place > 0 && place % 4 === 0 && !decimal.endsWith("0000", index + 1)) text += myriads[place / 4 - 1];
    }
    return text;
  };
}
