if on then
	w=8			// columns
	height=12	// rows
	go	// alone
end if
