sum = 0.range(2999999).reduce(function(sum, index) { sum + index }, 0)
