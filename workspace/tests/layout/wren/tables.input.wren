if (a) {
	f(1)
		var sign = n < 0   ? "-" :
		           n > 100 ? "+" : ""
	f(2)
	f(3)
}
var chance = a ?
	true    :
	n < 1   ?
	null :
	b
