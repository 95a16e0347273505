// Classes, block arguments and lazy sequences.
class Order {
  construct new(item, quantity, price) {
    _item = item
    _quantity = quantity
    _price = price
  }

  total { _quantity * _price }
  toString { "%(_quantity) x %(_item)" }
}

var orders = [Order.new("rope", 3, 4.5), Order.new("tent", 1, 120), Order.new("peg", 12, 0.25)]
var small = orders.where { |order| order.total < 20 }
System.print(small.join(", ")) // expect: 3 x rope, 12 x peg
System.print(small.reduce(0) { |sum, order| sum + order.total }) // expect: 16.5
