namespace: urn:ordkey:2026:bench
encodings:
  Mixed:
    struct: { tenant: string, serial: int53, kind: string, rank: int }
  City:
    struct: { country: string, name: string, population: int, id: int }
  Session:
    struct: { id: uuid, started: date desc }
  Point:
    struct: { x: double, y: double, z: double }
  Span:
    struct: { from: long, to: long }
  Page:
    struct: { path: string, revision: int }

  # Twenty encodings of different shapes, for the run that uses them in turn.
  Table1:
    struct: { a: string, b: int }
  Table2:
    struct: { b: string, c: string }
  Table3:
    struct: { c: int53, d: string }
  Table4:
    struct: { d: string, e: int53, f: int }
  Table5:
    struct: { e: uint, f: uint }
  Table6:
    struct: { f: string, g: double }
  Table7:
    struct: { g: int53, h: boolean, i: string }
  Table8:
    struct: { h: string, i: string, j: string }
  Table9:
    struct: { i: short, j: string, k: int53 }
  Table10:
    struct: { j: double, k: double }
  Table11:
    struct: { k: utf8, l: int }
  Table12:
    struct: { l: string, m: boolean }
  Table13:
    struct: { m: int, n: int, o: int }
  Table14:
    struct: { n: string?, o: int53 }
  Table15:
    struct: { o: uint, p: string, q: double }
  Table16:
    struct: { p: int53, q: int53 }
  Table17:
    struct: { q: string, r: utf8, s: short }
  Table18:
    struct: { r: boolean, s: string, t: uint }
  Table19:
    struct: { s: string, t: int?, u: string }
  Table20:
    struct: { t: byte, u: string, v: int53, w: int }
