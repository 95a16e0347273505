var ok = firstCondition || secondCondition ||
  thirdCondition || fourthCondition
var names = people.where { |it| it.isAdult }
  .map { |it| it.name }
  .toList
var size = count < 10 ? "a handful" :
  count < 100 ? "a few dozen" :
  "a great many"
screen.drawText(message, leftMargin, topMargin, foreground,
  background)
depot.add("van", {
  "seats": 2,
  "doors": 4,
  "wheels": 4,
  "roof": false
})
var primes = [
  2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47,
  53, 59, 61
]
while (engine.isRunning && tank.level > reserve &&
    driver.isAwake) {
  drive()
}
if (engine.isRunning && tank.level > reserve) return drive(northward)
System.print("A string that is too long for any line, whatever is done" + "!")
var short = first + second + third // A comment at the end never counts.
var kept = firstCondition || secondCondition || thirdCondition // lockstep: allow(lint/unused)
