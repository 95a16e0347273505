var count = 0
for (round in 0...4000) {
  var text = ""
  for (index in 0...100) {
    text = text + "ab"
    if (text.endsWith("bab")) count = count + 1
  }
}
System.print(count)
