round = function(start) {
  items = 0.range(199).map(function(index) { {"size": index} });
  items.reduce(function(sum, item) { sum + item{"size"} }, start)
}
sum = 1.range(1500).reduce(round, 0)
