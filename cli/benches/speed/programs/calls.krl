fib = function(n) { n < 2 => n | fib(n - 1) + fib(n - 2) }
result = fib(27)
