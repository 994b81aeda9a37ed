namespace: urn:ordkey:test:collections
encodings:
  Status:
    enum: [open, blocked, closed]
collections:
  Item:
    doc: Every kind of index, over a key with both directions.
    prefix: 10
    fields:
      note: string?
      group: string
      number: int
      status: { type: Status, default: open }
      rank: int?
      code: string?
      tags: string[]
      extra: json?
    key: [group, number desc]
    indexes:
      byStatus: [status, rank desc]
      byNumber: [number, status desc]
      byGroup: [lower(group), status]
      byRank: { key: [rank], sparse: true }
      byCode: { key: [status, lower(code)], unique: true }
      byTag: [lower(each(tags)) desc, rank]
      byStatusTag: [status, each(tags)]
  User:
    prefix: 11
    fields: {
      id: int,
      email: string,
      aliases: { type: "string[]", default: [] },
    }
    key: [id]
    indexes:
      byEmail: { key: [lower(email)], unique: true }
      byAlias: { key: [each(aliases)], unique: true }
  Account:
    prefix: 12
    fields: { id: int, balance: int }
    key: [id]
    indexes:
      byBalance: [balance]
