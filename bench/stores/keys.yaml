namespace: urn:ordkey:2026:bench:stores
encodings:
  CityKey:
    prefix: 1
    struct: { id: uint }
  CityValue:
    struct:
      name: string
      country: string
      population: uint
      latitude: double
      longitude: double
collections:
  City:
    prefix: 2
    fields:
      id: uint
      name: string
      country: string
      population: uint
      latitude: double
      longitude: double
    key: [id]
    indexes:
      bySize: [country, population desc]
      byName: [name]
      byLatitude: [latitude]
