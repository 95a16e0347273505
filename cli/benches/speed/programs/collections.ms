total = 0
for round in range(1, 500)
    items = []
    for index in range(1, 200)
        items.push {"size": index}
    end for
    for item in items
        total = total + item.size
    end for
end for
print total
