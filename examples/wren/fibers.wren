// A fiber as a generator, and another as a way to catch an error.
var squares = Fiber.new {
  (1..3).each { |n| Fiber.yield(n * n) }
}
System.print([squares.call(), squares.call(), squares.call()]) // expect: [1, 4, 9]

var error = Fiber.new { [1, 2][5] }.try()
System.print(error) // expect: Subscript out of bounds.
