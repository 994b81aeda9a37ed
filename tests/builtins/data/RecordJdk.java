// Records how the JDK writes and casts seeded random values:
//
//   java RecordJdk.java values 12 > jdk_values.jsonl
//   java RecordJdk.java casts 12 > jdk_casts.jsonl
//
// The texts and casts are the JDK's. The bytes come from the second encoder
// below, which follows docs/format.md and shares no code with the library.

import java.math.*;
import java.nio.ByteBuffer;
import java.time.*;
import java.util.*;

public class RecordJdk {
  static final Random RANDOM = new Random(20261221);
  static final HexFormat HEX = HexFormat.of();
  static final long MAX_SECONDS = 8_639_999_000_000L;
  /** Temporal has no SystemV zones. */
  static final List<String> ZONES = ZoneId.getAvailableZoneIds().stream()
      .filter(zone -> !zone.startsWith("SystemV/")).sorted().toList();

  public static void main(String[] args) {
    boolean casts = args[0].equals("casts");
    if (casts) edgeCasts(); else edgeValues();
    for (int round = Integer.parseInt(args[1]); round > 0; round--) {
      if (casts) randomCasts(); else randomValues();
    }
  }

  static String lowBytes(long value, int count) {
    return HEX.toHexDigits(value, 2 * count);
  }

  static int size(long value) {
    return Math.max(1, (71 - Long.numberOfLeadingZeros(value)) / 8);
  }

  static String varlong(long value) {
    if (value >= -118 && value <= 119) return lowBytes(value + 127, 1);
    long rest = value > 0 ? value - 120 : value + 118;
    int size = size(value > 0 ? rest : ~rest);
    return lowBytes(value > 0 ? 0xf6 + size : 9 - size, 1) + lowBytes(rest, size);
  }

  static String varuint(int value) {
    if (value < 251) return lowBytes(value, 1);
    int size = size(value - 251);
    return lowBytes(0xfa + size, 1) + lowBytes(value - 251, size);
  }

  static String ascii(String text) {
    return HEX.formatHex(text.getBytes()) + "00";
  }

  static String key(Instant value) {
    return varlong(value.getEpochSecond()) + varlong(value.getNano());
  }

  static String key(ZoneOffset value) {
    return varlong(-value.getTotalSeconds());
  }

  static String key(BigDecimal value) {
    int sign = value.signum();
    if (sign == 0) return "02" + varuint(value.scale());
    StringBuilder nibbles = new StringBuilder();
    for (char digit : value.unscaledValue().abs().toString().toCharArray()) {
      nibbles.append(Character.forDigit(digit - '0' + 1, 16));
    }
    byte[] digits = HEX.parseHex(nibbles + (nibbles.length() % 2 == 0 ? "00" : "0"));
    for (int index = 0; sign < 0 && index < digits.length; index++) digits[index] ^= -1;
    long power = value.precision() - 1L - value.scale();
    return lowBytes(2 + sign, 1) + varlong(sign * power) + HEX.formatHex(digits);
  }

  static void row(String encoding, Object text, String hex) {
    System.out.printf("{\"encoding\":\"%s\",\"text\":\"%s\",\"hex\":\"%s\"}\n",
        encoding, text.toString().replace("\n", "\\n"), hex);
  }

  static void row(float value) {
    int bits = Float.floatToIntBits(value);
    row("float", value, HEX.toHexDigits(bits < 0 ? ~bits : bits ^ Integer.MIN_VALUE));
  }

  static void row(double value) {
    long bits = Double.doubleToLongBits(value);
    row("double", value, HEX.toHexDigits(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE));
  }

  static void row(Duration value) {
    row("Duration", value, varlong(value.getSeconds()) + varlong(value.getNano()));
  }

  static void row(ZonedDateTime value) {
    row("ZonedDateTime", value,
        key(value.toInstant()) + key(value.getOffset()) + ascii(value.getZone().getId()));
  }

  static void rows(Instant instant, ZoneOffset offset) {
    LocalDateTime local = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    LocalTime time = local.toLocalTime();
    row("Instant", instant, key(instant));
    row("Date", Instant.ofEpochMilli(instant.toEpochMilli()), varlong(instant.toEpochMilli()));
    row("LocalDateTime", local, key(instant));
    row("LocalDate", local.toLocalDate(), varlong(local.toLocalDate().toEpochDay()));
    row("LocalTime", time, varlong(time.toNanoOfDay()));
    row("YearMonth", YearMonth.from(local), varlong(local.getYear()) + varlong(local.getMonthValue()));
    row("MonthDay", MonthDay.from(local), varuint((local.getMonthValue() - 1) * 32 + local.getDayOfMonth() - 1));
    row("ZoneOffset", offset, key(offset));
    row("OffsetTime", time.atOffset(offset),
        varlong(time.toNanoOfDay() - offset.getTotalSeconds() * 1_000_000_000L) + key(offset));
    row("OffsetDateTime", instant.atOffset(offset), key(instant) + key(offset));
  }

  /** Sizes spread over every count of bits. */
  static long anyLong() {
    return RANDOM.nextLong() >> RANDOM.nextInt(64);
  }

  static int anyInt() {
    return RANDOM.nextInt() >> RANDOM.nextInt(32);
  }

  static int nanoseconds() {
    int unit = (int) Math.pow(10, RANDOM.nextInt(10));
    return RANDOM.nextInt(1_000_000_000) / unit * unit;
  }

  static long seconds(long limit) {
    int unit = new int[] {1, 1, 60, 3600}[RANDOM.nextInt(4)];
    return anyLong() % limit / unit * unit;
  }

  static void edgeValues() {
    for (float value : new float[] {Float.MIN_VALUE, Float.MIN_NORMAL, 0x1p-96f, 0x1p87f,
        2097152.25f, 2097152.75f, 9.999999E-4f, 1.0E10f}) row(value);
    for (double value : new double[] {Double.MIN_VALUE, 2 * Double.MIN_VALUE, 2.0E-3, 2.0E23,
        1.0E23, 0x1p50 + 0.25, 0x1p63, 9999999.999999998}) row(value);
    for (long millis : new long[] {-500, -60_500, -3_600_000, -3_599_999, -3_600_001}) {
      row(Duration.ofMillis(millis));
    }
    for (int year : new int[] {-20000, -10000, -1, 0, 99, 1582, 10000}) {
      rows(Year.of(year).atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC), ZoneOffset.MIN);
    }
    for (String zone : List.of("Z", "UTC", "UT", "GMT", "Etc/UTC", "GMT+01:00", "UTC-03:30",
        "-00:01", "Europe/Paris", "Africa/Monrovia", "Asia/Calcutta", "Europe/Oslo")) {
      row(Instant.parse("1890-06-01T00:00:00Z").atZone(ZoneId.of(zone)));
    }
  }

  static void randomValues() {
    long whole = anyLong();
    row("long", whole, varlong(whole));
    row(Float.intBitsToFloat(RANDOM.nextInt()));
    row(anyInt() / 16f);
    row(Double.longBitsToDouble(RANDOM.nextLong()));
    row(anyLong() / 1000.0);

    BigInteger big = new BigInteger(RANDOM.nextInt(140), RANDOM);
    if (RANDOM.nextBoolean()) big = big.not();
    byte[] body = big.signum() == 0 ? new byte[0] : big.toByteArray();
    row("BigInteger", big, varlong(big.signum() * body.length) + HEX.formatHex(body));
    int scale = RANDOM.nextBoolean() ? RANDOM.nextInt(60) - 10 : anyInt() / 2;
    BigDecimal decimal = new BigDecimal(big, big.signum() == 0 ? Math.abs(scale) : scale);
    row("BigDecimal", decimal, key(decimal));
    UUID uuid = new UUID(RANDOM.nextLong(), anyLong());
    row("UUID", uuid, "01" + HEX.toHexDigits(uuid.getMostSignificantBits() ^ Long.MIN_VALUE)
        + HEX.toHexDigits(uuid.getLeastSignificantBits() ^ Long.MIN_VALUE));

    rows(Instant.ofEpochSecond(seconds(MAX_SECONDS), nanoseconds()),
        ZoneOffset.ofTotalSeconds((int) seconds(64_801)));
    row(Duration.ofSeconds(seconds(1L << 53), nanoseconds()));
    Period period = Period.of(anyInt(), anyInt(), anyInt());
    row("Period", period, varlong(period.getYears()) + varlong(period.getMonths()) + varlong(period.getDays()));
    row(Instant.ofEpochSecond(RANDOM.nextInt() * 2L, nanoseconds())
        .atZone(ZoneId.of(ZONES.get(RANDOM.nextInt(ZONES.size())))));

    ByteBuffer shorts = ByteBuffer.allocate(2 * (17 + RANDOM.nextInt(44)));
    StringBuilder elements = new StringBuilder();
    while (shorts.hasRemaining()) {
      short element = (short) anyInt();
      shorts.putShort(element);
      elements.append(varlong(element));
    }
    row("short[]", Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(shorts.array()), elements + "00");
  }

  /** The methods of `Number` are the language's casts. */
  static void casts(Number value) {
    System.out.printf("{\"from\":\"%s\",\"text\":\"%s\",\"byte\":\"%d\",\"short\":\"%d\",\"char\":%d,"
        + "\"int\":\"%d\",\"long\":\"%d\",\"float\":\"%s\",\"double\":\"%s\"}\n",
        value.getClass().getSimpleName(), value, value.byteValue(), value.shortValue(),
        (int) (char) value.intValue(), value.intValue(), value.longValue(),
        value.floatValue(), value.doubleValue());
  }

  static void edgeCasts() {
    for (Number value : List.<Number>of(Double.NaN, Double.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY,
        -0.0, -0.9, 127.9, 128.0, 0x1p31, -0x1p31 - 1, 0x1p63, -0x1p63f, 1e39, 1e-46, 0.1f, 255, 16_777_217,
        (byte) -1, (short) -129, Long.MIN_VALUE, Long.MAX_VALUE, (1L << 60) + (1L << 36) + 1)) {
      casts(value);
    }
  }

  static void randomCasts() {
    casts(anyInt());
    casts(anyLong());
    casts(anyLong() / 3f);
    casts(anyLong() * 2.5);
  }
}
