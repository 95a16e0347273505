// Bare declarations: `lockstep run` prints the value of each.
readings = [
  {"room": "hall", "celsius": 18.5},
  {"room": "attic", "celsius": 27},
  {"room": "hall", "celsius": 19.5},
]

mean = function(numbers) {
  numbers.reduce(function(sum, n) { sum + n }) / numbers.length()
}

by_room = readings
  .collect(function(reading) { reading{"room"} })
  .map(function(group) { group.map(function(reading) { reading{"celsius"} }).mean() })
  .filter(function(celsius) { celsius > 0 })

warmest = by_room.keys().sort(function(a, b) { by_room{b} <=> by_room{a} }).head()
report = <<The #{warmest} is warmest, at #{by_room{warmest}} °C>>
