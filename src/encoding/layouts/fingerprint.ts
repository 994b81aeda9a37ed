/**
 * A 64-bit hash, so that a fingerprint stays short however deep the type. Old
 * generated files have their fingerprints written out, so it must not change.
 */
export function fingerprint(...parts: unknown[]): string {
  const text = JSON.stringify(parts);
  let high = 0x811c9dc5;
  let low = 0x9e3779b9;
  for (let index = 0; index < text.length; index++) {
    high = Math.imul(high ^ text.charCodeAt(index), 0x01000193) ^ low >>> 15;
    low = Math.imul(low ^ high, 0x85ebca6b) ^ high >>> 13;
  }
  return [high, low].map((word) => (word >>> 0).toString(16).padStart(8, "0"))
    .join("");
}
