// `Temporal.ZonedDateTime`. A text has the key that a program would get from
// `Temporal.ZonedDateTime.from(text)`.

import { quote } from "../../codegen/spec/wording.ts";
import { compareBytes } from "../../src/bytes/compare.ts";
import type { Codec } from "../../src/encoding/codec.ts";
import { Fault } from "../../src/wire/fault.ts";
import { writeKey } from "../../src/wire/allocate.ts";
import type { Conventions, Form } from "./form.ts";
import {
  isoMoment,
  LOCAL_TIME,
  missingZone,
  repeatedOrSkipped,
} from "./moment_spelling.ts";
import { structForm } from "./object_forms.ts";
import { textForm } from "./scalar_forms.ts";
import { jsonString, Mark, type Scanner } from "./scanner.ts";

/** An offset alone, or a fixed zone that only Java has, such as `GMT+01:00`. */
const JAVA_ONLY = /(?:[^\]]|\[!?(?:Z|UT|(?:UTC?|GMT)[+-]\d\d:[\d:]+)\])$/;

interface ZonedClass {
  from(text: string, options: { disambiguation: "reject" }): object;
}

function parseZoned(
  codec: Codec<unknown>,
  conventions: Conventions,
  text: string,
): object {
  let iso: string = isoMoment(text, conventions);
  const [local, , , , ownZone] = LOCAL_TIME.exec(iso) ?? [];
  if (local && !ownZone) {
    if (conventions.zone === undefined) throw missingZone(text);
    iso += `[${conventions.zone}]`;
  }
  const value: object = codec.parse(iso) as object;
  if (JAVA_ONLY.test(iso)) return value;
  try {
    return (value.constructor as unknown as ZonedClass)
      .from(iso, { disambiguation: "reject" });
  } catch {
    throw local ? repeatedOrSkipped(text) : new Fault(
      `the offset in ${quote(text)} is not the one that its zone has at that ` +
        "time; correct the offset, or leave it out",
    );
  }
}

/**
 * Temporal's own text, unless that would lose what is stored: a zone name that
 * only Java has, or an offset that the time zone database has since changed.
 * A key that no text stands for is written as `{ "stored": Java's text }`.
 */
export function zonedForm(
  codec: Codec<unknown>,
  conventions: Conventions,
): Form<object> {
  const stored: Form<Record<string, unknown>> = structForm([
    { name: "stored", form: textForm(codec, codec.format) },
  ], conventions);
  const parse = (text: string): object => parseZoned(codec, conventions, text);
  const keyOf = (value: object): Uint8Array => writeKey(codec.write, value);
  function standsFor(text: string, value: object): boolean {
    try {
      return compareBytes(keyOf(parse(text)), keyOf(value)) === 0;
    } catch (error) {
      if (error instanceof Fault) return false;
      throw error;
    }
  }
  return {
    read: (json: Scanner): object =>
      json.peek() === Mark.openObject
        ? stored.read(json).stored as object
        : parse(json.string("a string")),
    parse,
    format(value: object): string {
      const text: string | undefined = [`${value}`, codec.format(value)]
        .find((it: string) => standsFor(it, value));
      return text ? jsonString(text) : stored.format({ stored: value });
    },
  };
}
