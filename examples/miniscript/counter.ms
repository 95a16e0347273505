// A closure: `next` captures the scope of `makeCounter` because it is assigned to a variable.
makeCounter = function(step=1)
    count = 0
    next = function
        // A plain `count = ...` would make a local.
        outer.count += step
        return count
    end function
    return @next
end function

tens = makeCounter(10)
print [tens, tens, tens]
