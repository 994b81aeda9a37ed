namespace: urn:ordkey:test:stores
encodings:
  Event:
    doc: Its second field can be null, and its third can start with ff.
    prefix: a
    struct:
      tenant: string
      label: string?
      serial: int desc
  Neighbour:
    doc: Its prefix starts as that of Event does.
    prefix: ab
    type: int
  Blob:
    prefix: 0
    struct:
      tenant: string
      body: bytes
