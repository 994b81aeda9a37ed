# Uses every kind of entry and every helper of the runtime.
namespace: urn:example:frozen
encodings:
  Status:
    enum: [open, paid, shipped]
  Level:
    enum: { low: 10, high: 300 }
  Percent:
    type: int
    min: 0
    max: 100
  Link:
    type: string
    convert: ./link.ts
  Owner:
    union: { user: uuid, team: string?, robot: Level }
  Order:
    doc: A tenant's orders, newest first.
    prefix: 7
    struct:
      tenant: string
      placed: date desc
      status: Status
      note: string?
  Numbers:
    prefix: numbers
    tuple: [
      byte,
      short,
      int,
      int53,
      long,
      uint,
      float,
      double,
      bigint,
      decimal,
      Percent,
    ]
  Texts:
    prefix: 8
    struct:
      flag: boolean
      letter: char?
      name: utf8 desc
      blob: bytes
      digest: bytes(4)
      id: java-uuid
      address: ip
      link: Link?
      owner: Owner
      grid: int?[][] desc
      chunks: bytes[]
      java: urn:fdc:permazen.io:2020:int[]
  Times:
    prefix: 9
    tuple: [
      instant,
      plain-date,
      plain-time,
      plain-date-time,
      zoned-date-time,
      duration,
    ]
