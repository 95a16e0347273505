var adder = Fn.new { |amount| Fn.new { |n| n + amount } }
var sum = 0
for (index in 0...500000) sum = adder.call(index).call(sum)
System.print(sum)
