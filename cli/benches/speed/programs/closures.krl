adder = function(amount) { function(n) { n + amount } }
sum = 0.range(499999).reduce(function(sum, index) { adder(index)(sum) }, 0)
