if a then if b then if c then print 1


x = 2
x - 
1
y = x -
    1
