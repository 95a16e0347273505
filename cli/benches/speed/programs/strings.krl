grow = function(text, left) {
  longer = text + "ab";
  left == 0 => 0 | (longer.endsWith("bab") => 1 | 0) + grow(longer, left - 1)
}
total = 1.range(4000).reduce(function(sum) { sum + grow("", 100) }, 0)
