# The rest of Permazen's catalog, whose eight primitives are in types.yaml. An
# entry with no `id` only serves others. `deno task generate` makes
# src/builtins/permazen.generated.ts.
namespace: urn:ordkey:internal
encodings:
  Boolean:
    id: urn:fdc:permazen.io:2020:Boolean
    type: boolean?
  Byte:
    id: urn:fdc:permazen.io:2020:Byte
    type: byte?
  Short:
    id: urn:fdc:permazen.io:2020:Short
    type: short?
  Integer:
    id: urn:fdc:permazen.io:2020:Integer
    type: int?
  Long:
    id: urn:fdc:permazen.io:2020:Long
    type: long?
  Character:
    id: urn:fdc:permazen.io:2020:Character
    type: char?
  Float:
    id: urn:fdc:permazen.io:2020:Float
    type: float?
  Double:
    id: urn:fdc:permazen.io:2020:Double
    type: double?
  Void:
    id: urn:fdc:permazen.io:2020:Void
    type: nothing?
  BigInteger:
    id: urn:fdc:permazen.io:2020:BigInteger
    type: bigint?
  BigDecimal:
    id: urn:fdc:permazen.io:2020:BigDecimal
    type: decimal?
  BitSet:
    id: urn:fdc:permazen.io:2020:BitSet
    type: bit-set?
  UUID:
    id: urn:fdc:permazen.io:2020:UUID
    type: java-uuid?

  # These stay strings, because RegExp and URL would alter the stored text.
  String:
    id: urn:fdc:permazen.io:2020:String
    type: string?
  File:
    id: urn:fdc:permazen.io:2020:File
    type: string?
  Pattern:
    id: urn:fdc:permazen.io:2020:Pattern
    type: string?
  URI:
    id: urn:fdc:permazen.io:2020:URI
    type: string?
  InternetAddress:
    id: urn:fdc:permazen.io:2020:InternetAddress
    type: string?
  ZoneId:
    id: urn:fdc:permazen.io:2020:ZoneId
    type: string?

  InetAddress:
    id: urn:fdc:permazen.io:2020:InetAddress
    type: ip?
  Inet4Address:
    id: urn:fdc:permazen.io:2020:Inet4Address
    type: bytes(4)?
    convert: ../../src/builtins/address.ts#ipv4
  Inet6Address:
    id: urn:fdc:permazen.io:2020:Inet6Address
    type: bytes(16)?
    convert: ../../src/builtins/address.ts#ipv6

  IntSummaryStatistics:
    doc: What is known of a run of `int` values.
    struct:
      sum: long
      count: long
      min: int
      max: int
  IntSummaryStatisticsOrNull:
    id: urn:fdc:permazen.io:2020:IntSummaryStatistics
    type: IntSummaryStatistics?

  LongSummaryStatistics:
    doc: What is known of a run of `long` values.
    struct:
      sum: long
      count: long
      min: long
      max: long
  LongSummaryStatisticsOrNull:
    id: urn:fdc:permazen.io:2020:LongSummaryStatistics
    type: LongSummaryStatistics?

  DoubleSummaryStatistics:
    doc: What is known of a run of `double` values.
    struct:
      sum: double
      count: long
      min: double
      max: double
  DoubleSummaryStatisticsOrNull:
    id: urn:fdc:permazen.io:2020:DoubleSummaryStatistics
    type: DoubleSummaryStatistics?

  Date:
    id: urn:fdc:permazen.io:2020:Date
    type: date?
  Instant:
    id: urn:fdc:permazen.io:2020:Instant
    type: instant?
  Duration:
    id: urn:fdc:permazen.io:2020:Duration
    type: duration?
  LocalDate:
    id: urn:fdc:permazen.io:2020:LocalDate
    type: plain-date?
  LocalTime:
    id: urn:fdc:permazen.io:2020:LocalTime
    type: plain-time?
  LocalDateTime:
    id: urn:fdc:permazen.io:2020:LocalDateTime
    type: plain-date-time?
  ZonedDateTime:
    id: urn:fdc:permazen.io:2020:ZonedDateTime
    type: zoned-date-time?

  YearNumber:
    doc: A year within Java's range.
    type: int
    min: -999999999
    max: 999999999
  MonthNumber:
    doc: A month of the year.
    type: int
    min: 1
    max: 12
  YearMonthParts:
    doc: A month of one year.
    struct:
      year: YearNumber
      month: MonthNumber
  PeriodParts:
    doc: An amount of calendar time.
    struct:
      years: int
      months: int
      days: int
  Year:
    id: urn:fdc:permazen.io:2020:Year
    type: YearNumber?
    convert: ../../src/builtins/time/plain.ts#year
  YearMonth:
    id: urn:fdc:permazen.io:2020:YearMonth
    type: YearMonthParts?
    convert: ../../src/builtins/time/plain.ts#yearMonth
  MonthDay:
    id: urn:fdc:permazen.io:2020:MonthDay
    type: uint?
    convert: ../../src/builtins/time/plain.ts#monthDay
  Period:
    id: urn:fdc:permazen.io:2020:Period
    type: PeriodParts?
    convert: ../../src/builtins/time/amounts.ts#period

  NegatedOffset:
    doc: The seconds by which UTC is ahead of a clock.
    type: int
    min: -64800
    max: 64800
  Offset:
    doc: An offset from UTC, as text.
    type: NegatedOffset
    convert: ../../src/builtins/time/exact.ts#zoneOffset
  OffsetTimeParts:
    doc: The nanosecond of the day less the offset, and the offset.
    struct:
      utc: int53
      offset: NegatedOffset
  OffsetDateTimeParts:
    doc: An instant, and the offset at which it was seen.
    struct:
      instant: instant
      offset: Offset
  ZoneOffset:
    id: urn:fdc:permazen.io:2020:ZoneOffset
    type: Offset?
  OffsetTime:
    id: urn:fdc:permazen.io:2020:OffsetTime
    type: OffsetTimeParts?
    convert: ../../src/builtins/time/exact.ts#offsetTime
  OffsetDateTime:
    id: urn:fdc:permazen.io:2020:OffsetDateTime
    type: OffsetDateTimeParts?
    convert: ../../src/builtins/time/exact.ts#offsetDateTime

  # Arrays of primitives have layouts of their own.
  BooleanArray:
    id: urn:fdc:permazen.io:2020:boolean[]
    type: boolean-array?
  ByteArray:
    id: urn:fdc:permazen.io:2020:byte[]
    type: byte-array?
  ShortArray:
    id: urn:fdc:permazen.io:2020:short[]
    type: short-array?
  IntArray:
    id: urn:fdc:permazen.io:2020:int[]
    type: int-array?
  LongArray:
    id: urn:fdc:permazen.io:2020:long[]
    type: long-array?
  CharArray:
    id: urn:fdc:permazen.io:2020:char[]
    type: char-array?
  FloatArray:
    id: urn:fdc:permazen.io:2020:float[]
    type: float-array?
  DoubleArray:
    id: urn:fdc:permazen.io:2020:double[]
    type: double-array?

  # The registry makes any other array on demand, by the same rule as these.
  StringArray:
    id: urn:fdc:permazen.io:2020:String[]
    type: String[]?
  UUIDArray:
    id: urn:fdc:permazen.io:2020:UUID[]
    type: UUID[]?
  BigDecimalArray:
    id: urn:fdc:permazen.io:2020:BigDecimal[]
    type: BigDecimal[]?
  DateArray:
    id: urn:fdc:permazen.io:2020:Date[]
    type: Date[]?
  InstantArray:
    id: urn:fdc:permazen.io:2020:Instant[]
    type: Instant[]?
  IntArrayArray:
    id: urn:fdc:permazen.io:2020:int[][]
    type: IntArray[]?
  StringArrayArray:
    id: urn:fdc:permazen.io:2020:String[][]
    type: StringArray[]?
  ByteArrayArray:
    id: urn:fdc:permazen.io:2020:byte[][]
    type: ByteArray[]?
