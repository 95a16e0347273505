count = 0
for round in range(1, 1500)
    text = ""
    for index in range(1, 100)
        text = text + "ab"
        if text[-3:] == "bab" then count = count + 1
    end for
end for
print count
