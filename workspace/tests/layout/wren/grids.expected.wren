var plain = [
  1, 0, 1,
  0, 1, 0
]
var padded = [
    1,  20,   3,
  400,   5,  60
]
var ragged = [
  1, 2, 3,
  40, 5, 6
]
