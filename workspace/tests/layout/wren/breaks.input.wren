import "./parts" for
Wheel,
Axle
var lit = lamps
.where {|it| it.on }
.count
var ids = lamps.
    map {|it| it.id }.
    toList
var word = n<1 ? "none" :
n<5 ? "few" :
"many"
if(ready &&
   willing){
// Why.

depot.add("van", {
"seats":2,
      "doors":4
})
}
for (x in
  items) {
      x.go()
}
