index = 0
total = 0
while index < 1000000
    total = total + index
    index = index + 1
end while
print total
