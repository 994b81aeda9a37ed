# One entry for each type name of the spec language. An entry with no `id` only
# serves others. `deno task generate` makes src/builtins/types.generated.ts.
namespace: urn:ordkey:internal
encodings:
  Boolean:
    doc: A boolean; false sorts first.
    id: urn:fdc:permazen.io:2020:boolean
    type: boolean
  Char:
    doc: A string of one UTF-16 unit.
    id: urn:fdc:permazen.io:2020:char
    type: char
  Float:
    doc: A number, rounded to 32 bits. -0 sorts below 0, and NaN last.
    id: urn:fdc:permazen.io:2020:float
    type: float
  Double:
    doc: Any number. -0 sorts below 0, and NaN last.
    id: urn:fdc:permazen.io:2020:double
    type: double
  Byte:
    doc: An integer from -128 to 127.
    id: urn:fdc:permazen.io:2020:byte
    type: byte
  Short:
    doc: An integer from -32,768 to 32,767.
    id: urn:fdc:permazen.io:2020:short
    type: short
  Int:
    doc: A signed integer of 32 bits.
    id: urn:fdc:permazen.io:2020:int
    type: int
  Long:
    doc: A signed integer of 64 bits, as a bigint.
    id: urn:fdc:permazen.io:2020:long
    type: long

  Int53:
    doc: Any safe integer, with the same bytes as a `long`.
    id: urn:ordkey:2026:int53
    type: int53
  Uint:
    doc: An integer from 0 to 2,147,483,647.
    id: urn:ordkey:2026:uint
    type: uint
  BigInt:
    doc: An integer of up to 65,536 bytes.
    id: urn:ordkey:2026:bigint
    type: bigint
  Decimal:
    doc: |-
      An exact decimal, as a string. Its scale counts: 1.0 sorts before 1.00.
    id: urn:ordkey:2026:decimal
    type: decimal
  String:
    doc: Any string, sorted by UTF-16 unit as JavaScript's `<` does.
    id: urn:ordkey:2026:string
    type: string
  Utf8:
    doc: A string with no lone surrogate, as UTF-8, sorted by code point.
    id: urn:ordkey:2026:utf8
    type: utf8
  Bytes:
    doc: Bytes of any length.
    id: urn:ordkey:2026:bytes
    type: bytes
  UUID:
    doc: |-
      A UUID, sorted as its text, so that version 7 sorts by time. Choose
      `JavaUUIDEncoding` only for keys shared with Java.
    id: urn:ordkey:2026:uuid
    type: uuid
  JavaUUID:
    doc: |-
      A UUID, sorted as Java's `UUID.compareTo` does, with each half signed.
      It is the body of Permazen's `UUID`; for other keys, choose
      `UUIDEncoding`.
    id: urn:ordkey:2026:java-uuid
    type: java-uuid
  IP:
    doc: An IP address, as a string. All of IPv4 sorts before IPv6.
    id: urn:ordkey:2026:ip
    type: ip
  Date:
    doc: A valid `Date`.
    id: urn:ordkey:2026:date
    type: date

  Nanoseconds:
    doc: The fraction of a second.
    type: int
    min: 0
    max: 999999999
  Seconds:
    doc: A time since 1970, or a length of time.
    struct:
      seconds: long
      nanoseconds: Nanoseconds
  NegatedOffset:
    doc: The seconds by which UTC is ahead of a clock.
    type: int
    min: -64800
    max: 64800
  ZonedParts:
    doc: An instant, the offset that its zone had, and the zone.
    struct:
      instant: Seconds
      offset: NegatedOffset
      zone: string?

  Instant:
    doc: A `Temporal.Instant`.
    id: urn:ordkey:2026:instant
    type: Seconds
    convert: ../../src/builtins/time/exact.ts#instant
  PlainDate:
    doc: A `Temporal.PlainDate` of the ISO calendar.
    id: urn:ordkey:2026:plain-date
    type: int53
    convert: ../../src/builtins/time/plain.ts#plainDate
  PlainTime:
    doc: A `Temporal.PlainTime`.
    id: urn:ordkey:2026:plain-time
    type: int53
    min: 0
    max: 86399999999999
    convert: ../../src/builtins/time/plain.ts#plainTime
  PlainDateTime:
    doc: A `Temporal.PlainDateTime` of the ISO calendar.
    id: urn:ordkey:2026:plain-date-time
    type: Seconds
    convert: ../../src/builtins/time/plain.ts#plainDateTime
  ZonedDateTime:
    doc: A `Temporal.ZonedDateTime`, sorted by instant, offset and zone.
    id: urn:ordkey:2026:zoned-date-time
    type: ZonedParts
    convert: ../../src/builtins/time/zoned.ts#zonedDateTime
  Duration:
    doc: A `Temporal.Duration` of hours and smaller units.
    id: urn:ordkey:2026:duration
    type: Seconds
    convert: ../../src/builtins/time/amounts.ts#duration
