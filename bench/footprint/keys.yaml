namespace: urn:ordkey:2026:bench
encodings:
  Mixed:
    struct: { tenant: string, serial: int53, kind: string, rank: int }
