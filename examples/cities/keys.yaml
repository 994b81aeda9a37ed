namespace: urn:example:cities
collections:
  City:
    doc: A place with its GeoNames id.
    prefix: cities
    fields:
      id: uint
      name: utf8
      country: string
      population: uint
      latitude: double
      longitude: double
    key: [id]
    indexes:
      bySize: [country, population desc]
      byName: [lower(name)]
      byLatitude: [latitude]
