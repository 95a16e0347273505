adder = function(amount)
    add = function(n)
        return n + amount
    end function
    return @add
end function
total = 0
for index in range(1, 100000)
    add = adder(index)
    total = add(total)
end for
print total
