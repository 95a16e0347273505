x=1;y=2
while x<3 ;x+=1;end while
if x then
	show "map",{
	"w":3,
	}
	ok = x and
	y
// Else, it is over.
else
	tiles = [
		1,1,
		0,1]
		// The last word.
end if
