# With the flat entries, which have `quickCalls`, this uses every export of the runtime.
namespace: urn:example:frozen
encodings:
  Status:
    enum: [open, paid, shipped]
  Percent:
    type: int
    min: 0
    max: 100
  Link:
    type: string
    convert: ./link.ts
  Owner:
    union: { user: uuid, team: string? }
  Event:
    prefix: events
    struct:
      tenant: string
      serial: int53 desc
      at: date
      status: Status
      note: utf8?
  Numbers:
    prefix: 2
    tuple: [byte, short, int53, long, uint, float, double, Percent]
  Nested:
    prefix: 3
    struct:
      tags: string[] desc
      flag: boolean
      letter: char
      blob: bytes
      digest: bytes(2)
      price: decimal
      link: Link?
      owner: Owner
