// RFC 2397.

export const isDataUri = (reference: string): boolean => /^data:/i.test(reference);

export function decodeDataUri(uri: string): Uint8Array {
  const comma = uri.indexOf(",");
  if (comma < 0) throw new Error("a data: URI needs a comma before its data");
  const isBase64 = /;\s*base64\s*$/i.test(uri.slice(0, comma));
  let binary = uri
    .slice(comma + 1)
    .replace(/[\u0080-\uffff]+/g, (text) => encodeURIComponent(text))
    .replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  try {
    if (isBase64) binary = atob(binary.replaceAll("=", ""));
  } catch {
    throw new Error("its data is not valid base64");
  }
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** A short name that tells the data: URIs of one document apart: the media type, the length and a 64-bit hash. */
export function digestDataUri(uri: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < uri.length; at++) {
    low = Math.imul(low ^ uri.charCodeAt(at), 0x01000193);
    high = Math.imul((high << 13) ^ (high >>> 19) ^ low, 0x85ebca6b);
  }
  const hash = [uri.length, low, high].map((part) => (part >>> 0).toString(36)).join("-");
  return `${/^[^;,]{0,40}/.exec(uri)?.[0]},${hash}`;
}
