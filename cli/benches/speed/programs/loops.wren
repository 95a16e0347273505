var index = 0
var sum = 0
while (index < 3000000) {
  sum = sum + index
  index = index + 1
}
System.print(sum)
