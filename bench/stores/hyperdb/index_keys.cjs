// hyperdb's keys have no descending fields and no floats, so these map to integers.

const MAX_POPULATION = 100_000_000;

exports.bySize = ({ country, population }) => [
  { country, smallness: MAX_POPULATION - population },
];

exports.byLatitude = ({ latitude }) => [Math.round(latitude * 1e5)];
