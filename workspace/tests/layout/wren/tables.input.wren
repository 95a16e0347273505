if (a) {
	f(1)
		var sign = n < 0   ? "-" :
		           n > 100 ? "+" : ""
	f(2)
	f(3)
}
