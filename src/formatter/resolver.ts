import { type Eventually, type FontFile, fontInMemory, type Resources } from "../base/host.ts";
import type { Resolver } from "./interface.ts";
import { isBytes } from "./options.ts";
import type { Platform } from "./platform.ts";

type Answer = ReturnType<Resolver>;

/** A Buffer's `slice` does not copy, and the readers of images write into their slices. */
function plainBytes(answer: Awaited<Answer>): Uint8Array | undefined {
  if (!answer) return undefined;
  if (!isBytes(answer)) throw new TypeError("the resolver must give a Uint8Array, or nothing");
  return new Uint8Array(answer.buffer, answer.byteOffset, answer.length);
}

function after<T>(answer: Answer, use: (bytes: Uint8Array | undefined) => Eventually<T>): Eventually<T> {
  return answer instanceof Promise ? answer.then(plainBytes).then(use) : use(plainBytes(answer));
}

/** A platform that asks `resolver` before it reads anything for a document, or a font that the caller named. */
export function withResolver(platform: Platform, resolver: Resolver): Platform {
  // The same array, handed out again, is the same content, so what was made from it can be kept.
  const versions = new WeakMap<Uint8Array, string>();
  let versionCount = 0;

  function resources(plain: Resources): Resources {
    // `read` follows `version`, and should not ask the same again.
    let last: { url: string; answer: Answer } | null = null;
    return {
      resolve: (reference, base) => plain.resolve(reference, base),
      version(url) {
        const answer = resolver(url);
        last = { url, answer };
        if (answer instanceof Promise) {
          // Its failure is for `read` to report.
          answer.catch(() => {});
          return null;
        }
        if (!answer) return plain.version(url);
        if (!isBytes(answer)) return null;
        if (!versions.has(answer)) versions.set(answer, `resolved ${versionCount++}`);
        return versions.get(answer) ?? null;
      },
      read: (url) => after(last?.url === url ? last.answer : resolver(url), (bytes) => bytes ?? plain.read(url)),
    };
  }

  function fontFiles(location: string | URL): Eventually<FontFile[]> {
    const url = platform.resources(undefined, undefined).resolve(String(location));
    return after(resolver(url), (bytes) => (bytes ? [fontInMemory(url, bytes)] : platform.host.fontFiles(location)));
  }

  return {
    ...platform,
    host: { ...platform.host, fontFiles },
    resources: (baseUrl, signal) => resources(platform.resources(baseUrl, signal)),
    confined: (baseUrl, access, signal) => resources(platform.confined(baseUrl, access, signal)),
  };
}
