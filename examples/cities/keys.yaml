# Three orders of the same cities. Their prefixes let them share one store.
namespace: urn:example:cities
encodings:
  City:
    doc: A place with its GeoNames id. This is the value of every row.
    struct:
      id: uint
      name: utf8
      country: string
      population: uint
      latitude: double
      longitude: double
  BySize:
    doc: A country's cities, largest first.
    prefix: cities/size
    struct:
      country: string
      population: uint desc
      id: uint
  ByName:
    doc: Cities by name.
    prefix: cities/name
    struct:
      name: string
      id: uint
  ByLatitude:
    doc: Cities from south to north.
    prefix: cities/latitude
    struct:
      latitude: double
      id: uint
