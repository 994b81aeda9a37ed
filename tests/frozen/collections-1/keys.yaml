namespace: urn:example:frozen
encodings:
  Status:
    enum: [open, { name: waiting, was: blocked }, closed]
  Place:
    struct: { floor: int, room: { type: string, was: desk } }
collections:
  Ticket:
    prefix: 1
    fields:
      project: string
      number: uint
      subject: { type: utf8, was: title }
      status: { type: Status, default: open }
      opened: date
      code: string?
      fax: { type: string?, retired: true }
      tags: string[]
      extra: json?
      place: Place?
      votes: { type: int, default: 3 }
    key: [project, number desc]
    indexes:
      byStatus: [project, status, opened desc]
      byCode: { key: [lower(code)], unique: true }
      byPlace: { key: [place], sparse: true }
      byTag: [each(tags)]
      byVotes: [votes desc]
