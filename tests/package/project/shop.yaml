namespace: urn:example:shop
encodings:
  Status:
    enum: [open, paid]
  EventKey:
    prefix: 7
    struct: { tenant: string, at: int, kind: Status }
collections:
  Order:
    doc: What a customer bought.
    prefix: 1
    fields:
      number: uint
      customer: string
      status: { type: Status, default: open }
      placed: date
      extra: json?
    key: [number]
    indexes:
      byCustomer: [customer, status, placed desc]
