var sum = 0
for (round in 0...1500) {
  var items = []
  for (index in 0...200) items.add({"size": index})
  for (item in items) sum = sum + item["size"]
}
System.print(sum)
