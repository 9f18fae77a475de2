// The implementation limits that PDF/A makes binding (ISO 19005-1 §6.1.12, ISO 19005-2 §6.1.13).
import type { Filter } from "../file.ts";
import { replaceStrings } from "../strings.ts";
import { archiveName, type Profile, violation } from "./profile.ts";

const MOST_IN_AN_ARRAY = 8191;
const MOST_IN_A_DICTIONARY = 4095;
const MOST_OBJECTS = 8_388_607;
const TRANSPARENCY = /\/(SMask|S\/Transparency|BM\/|(ca|CA) 0)/;

/** Sees every object before it is written, and changes none. */
export class LimitCheck implements Filter {
  private objects = 0;

  constructor(private readonly profile: Profile) {}

  data(bytes: Uint8Array): Uint8Array {
    return bytes;
  }

  packed(text: string): void {
    this.syntax(text);
  }

  syntax(text: string): string {
    if (++this.objects > MOST_OBJECTS) throw this.exceeded(`${MOST_OBJECTS} objects`, "Split the document.");
    // The audit finds transparency with its place. This holds whatever it overlooks.
    if (this.profile.part === 1 && TRANSPARENCY.test(text) && TRANSPARENCY.test(replaceStrings(text, () => " "))) {
      throw violation(archiveName(this.profile), "allows no transparency", null, "Use PDF/A-2 or later.");
    }
    // Nothing shorter can pass a limit.
    if (text.length < 2 * MOST_IN_AN_ARRAY) return text;
    const longest = this.profile.part === 1 ? 65_535 : 32_767;
    const bare = replaceStrings(text, (bytes) => {
      if (bytes.length <= longest) return " string ";
      throw this.exceeded(`${longest} bytes in a title, link or description`, "Shorten it.");
    });
    if (this.profile.part === 1) this.checkCollections(bare);
    return text;
  }

  private checkCollections(syntax: string): void {
    const counts = [0];
    for (const [token] of syntax.matchAll(/<<|>>|[[\]]|\d+ 0 R|\/?[^\s/<>[\]]+/g)) {
      if (token !== "]" && token !== ">>") counts[counts.length - 1]++;
      else if ((counts.pop() ?? 0) > (token === "]" ? MOST_IN_AN_ARRAY : 2 * MOST_IN_A_DICTIONARY)) {
        const hint = "A table, a flow or a font has too many parts for it. Use PDF/A-2, which has no such limit.";
        throw this.exceeded(
          `${MOST_IN_AN_ARRAY} entries in an array, and ${MOST_IN_A_DICTIONARY} in a dictionary`,
          hint,
        );
      }
      if (token === "[" || token === "<<") counts.push(0);
    }
  }

  private exceeded(limit: string, hint: string): Error {
    return violation(archiveName(this.profile), `allows at most ${limit}`, null, hint);
  }
}
