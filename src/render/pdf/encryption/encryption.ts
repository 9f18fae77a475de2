// The standard security handler with AES-256, revision 6 (ISO 32000-2 §7.6.4).
import { cbc, ecb } from "@noble/ciphers/aes";
import { bytesToHex, concatBytes } from "@noble/ciphers/utils";
import { sha256, sha384, sha512 } from "@noble/hashes/sha2";
import { utf8Bytes } from "../../markup.ts";
import type { Filter } from "../file.ts";
import type { Encryption, Permission } from "../options.ts";
import { replaceStrings } from "../strings.ts";
import { latin1Bytes } from "../syntax.ts";

/** Table 22. Bits are counted from 1. */
const BITS: Readonly<Record<Permission, readonly number[]>> = {
  print: [3, 12],
  edit: [4],
  copy: [5],
  annotate: [6],
  "fill-forms": [9],
  accessibility: [10],
  assemble: [11],
  "print-high-quality": [12],
};

const BLOCK = 16;
const NOTHING = new Uint8Array();

const random = (length: number): Uint8Array => crypto.getRandomValues(new Uint8Array(length));
const hexString = (bytes: Uint8Array): string => `<${bytesToHex(bytes)}>`;

/** SASLprep's mapping and normalisation (RFC 4013). */
function passwordBytes(password: string): Uint8Array {
  const mapped = password.replace(/\p{Zs}/gu, " ").replace(/[\u00ad\u1806\u200b\u200c\u2060\ufeff]|\u200d/g, "");
  return utf8Bytes(mapped.normalize("NFKC")).subarray(0, 127);
}

/** Algorithm 2.B. It ends by round 287 at the latest, since a byte is at most 255. */
function hash(password: Uint8Array, salt: Uint8Array, userEntry: Uint8Array): Uint8Array {
  let key = sha256(concatBytes(password, salt, userEntry));
  for (let round = 1; ; round++) {
    const repeated = concatBytes(...Array<Uint8Array>(64).fill(concatBytes(password, key, userEntry)));
    const mixed = cbc(key.subarray(0, BLOCK), key.subarray(BLOCK, 32), { disablePadding: true }).encrypt(repeated);
    key = [sha256, sha384, sha512][mixed.subarray(0, BLOCK).reduce((sum, byte) => sum + byte) % 3](mixed);
    if (round >= 64 && mixed[mixed.length - 1] <= round - 32) return key.subarray(0, 32);
  }
}

export class Encrypter implements Filter {
  private readonly key = random(32);

  constructor(private readonly encryption: Encryption) {}

  syntax(text: string): string {
    return replaceStrings(text, (bytes) => hexString(this.data(latin1Bytes(bytes))));
  }

  /** Its stream is encrypted as a whole. */
  packed(): void {}

  data(bytes: Uint8Array): Uint8Array {
    const vector = random(BLOCK);
    return concatBytes(vector, cbc(this.key, vector).encrypt(bytes));
  }

  /** The encryption dictionary. With no owner password, nobody can lift the restrictions. */
  dictionary(): string {
    const { userPassword = "", ownerPassword, deny = [] } = this.encryption;
    const permissions = deny.flatMap((name) => BITS[name]).reduce((bits, bit) => bits & ~(1 << (bit - 1)), -4);
    const [user, userKey] = this.entries(passwordBytes(userPassword), NOTHING);
    const [owner, ownerKey] = this.entries(passwordBytes(ownerPassword || bytesToHex(random(32))), user);
    const block = concatBytes(new Uint8Array(8).fill(0xff), utf8Bytes("Tadb"), random(4));
    new DataView(block.buffer).setInt32(0, permissions, true);
    const sealed = ecb(this.key, { disablePadding: true }).encrypt(block);
    return (
      "<</Filter/Standard/V 5/R 6/Length 256/CF<</StdCF<</CFM/AESV3/AuthEvent/DocOpen/Length 32>>>>/StmF/StdCF/StrF/StdCF" +
      `/P ${permissions}/U${hexString(user)}/UE${hexString(userKey)}/O${hexString(owner)}/OE${hexString(ownerKey)}` +
      `/Perms${hexString(sealed)}>>`
    );
  }

  /** Algorithms 8 and 9: what checks a password, and the file's key sealed with it. */
  private entries(password: Uint8Array, userEntry: Uint8Array): [Uint8Array, Uint8Array] {
    const [checkSalt, keySalt] = [random(8), random(8)];
    const seal = cbc(hash(password, keySalt, userEntry), new Uint8Array(BLOCK), { disablePadding: true });
    return [concatBytes(hash(password, checkSalt, userEntry), checkSalt, keySalt), seal.encrypt(this.key)];
  }
}
