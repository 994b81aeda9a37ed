// Random values for the types of a checked spec, in their canonical spellings.
// Half of them come from small pools, so that equal fields and shared prefixes
// are common.

import fc from "fast-check";

const mixed = (wide, ...common) => fc.oneof(wide, fc.constantFrom(...common));

/** Sizes spread over every count of bits, where plain ranges favour the largest. */
function integers(min, max) {
  const scaled = fc.tuple(
    fc.bigInt({ min: BigInt(min), max: BigInt(max) }),
    fc.bigInt({ min: 0n, max: 63n }),
  )
    .map(([value, shift]) => value >> shift);
  return mixed(scaled, 0n, 1n, 2n, BigInt(min), BigInt(max));
}

const numbers = (min, max) => integers(min, max).map(Number);

const EDGE_UNITS = [...'ab\0\x01\x02"\\\n\x7f\x80\xfa\xfb\u01fa\u01fb\uffff😀'];
const texts = (wide) =>
  fc.oneof(
    fc.string({ unit: fc.constantFrom("a", "b"), maxLength: 2 }),
    fc.string({
      unit: fc.oneof(fc.constantFrom(...EDGE_UNITS), wide),
      maxLength: 6,
    }),
  );
const units = fc.nat(0xffff).map((unit) => String.fromCharCode(unit));
const byteArrays = (minLength, maxLength) =>
  fc.array(mixed(fc.nat(255), 0, 1, 255), { minLength, maxLength }).map((
    bytes,
  ) => Uint8Array.from(bytes));
const uuids = byteArrays(16, 16).map((bytes) =>
  [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("").replace(
    /(.{8})(.{4})(.{4})(.{4})/,
    "$1-$2-$3-$4-",
  )
);
const instants = integers(-(10n ** 21n), 10n ** 21n).map((nanos) =>
  new Temporal.Instant(nanos)
);
const zoned = (zone) =>
  instants.map((instant) => instant.toZonedDateTimeISO(zone));

export const BUILTIN_VALUES = new Map([
  ["boolean", fc.boolean()],
  ["char", mixed(units, "\0", "a", "\uffff")],
  ["float", mixed(fc.float(), -0, 0, NaN, Infinity)],
  ["double", mixed(fc.double(), -0, 0, NaN, Infinity)],
  ["byte", numbers(-128, 127)],
  ["short", numbers(-32768, 32767)],
  ["int", numbers(-(2 ** 31), 2 ** 31 - 1)],
  ["int53", numbers(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)],
  ["long", integers(-(2n ** 63n), 2n ** 63n - 1n)],
  ["uint", numbers(0, 2 ** 31 - 1)],
  ["string", texts(units)],
  ["utf8", texts(fc.string({ unit: "binary", maxLength: 1 }))],
  ["bytes", byteArrays(0, 4)],
  ["bytes(1)", byteArrays(1, 1)],
  ["bytes(3)", byteArrays(3, 3)],
  ["uuid", uuids],
  ["date", numbers(-8.64e15, 8.64e15).map((time) => new Date(time))],
  ["bigint", integers(-(2n ** 90n), 2n ** 90n)],
  [
    "decimal",
    mixed(
      fc.integer().map((whole) => `${whole}.50`),
      "0",
      "0.0",
      "1.0",
      "1.00",
      "-1E+9",
    ),
  ],
  ["java-uuid", uuids],
  ["ip", mixed(fc.ipV4(), "::", "::1", "2001:db8::7")],
  ["urn:fdc:permazen.io:2020:String", fc.option(texts(units))],
  ["urn:fdc:permazen.io:2020:boolean[]", fc.option(fc.array(fc.boolean()))],
  ...globalThis.Temporal
    ? [
      ["instant", instants],
      ["plain-date", zoned("UTC").map((each) => each.toPlainDate())],
      ["plain-time", zoned("UTC").map((each) => each.toPlainTime())],
      ["plain-date-time", zoned("UTC").map((each) => each.toPlainDateTime())],
      ["zoned-date-time", fc.oneof(zoned("UTC"), zoned("Europe/Paris"))],
      [
        "duration",
        fc.integer().map((seconds) =>
          Temporal.Duration.from({ seconds }).round({ largestUnit: "hours" })
        ),
      ],
    ]
    : [],
]);

/** Random values of a type expression. */
export function typeValues(type) {
  switch (type.kind) {
    case "builtin":
      return BUILTIN_VALUES.get(type.name);
    case "entry":
      return entryValues(type.entry);
    case "nullable":
      return fc.option(typeValues(type.inner), { freq: 4 });
    case "array":
      return fc.array(typeValues(type.inner), { maxLength: 2 });
    case "descending":
      return typeValues(type.inner);
  }
}

/** Random values of an entry, as stored if it has a converter. */
export function entryValues({ body }) {
  switch (body.kind) {
    case "struct":
      return fc.tuple(...body.fields.map(({ type }) => typeValues(type)))
        .map((values) =>
          Object.fromEntries(
            body.fields.map(({ name }, index) => [name, values[index]]),
          )
        );
    case "tuple":
      return fc.tuple(...body.parts.map(({ type }) => typeValues(type)));
    case "enum":
      return fc.constantFrom(...body.cases.map(({ name }) => name));
    case "union":
      return fc.oneof(
        ...body.cases.map(({ name, type }) =>
          typeValues(type).map((value) => ({ case: name, value }))
        ),
      );
    case "type":
      return typeValues(body.type).map((value) => {
        if (value === null || (body.min ?? body.max) === undefined) {
          return value;
        }
        if (Number.isNaN(value) || value < body.min) {
          return body.min ?? body.max;
        }
        return value > body.max ? body.max : value;
      });
  }
}
