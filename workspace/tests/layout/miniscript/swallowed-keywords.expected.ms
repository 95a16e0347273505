if a == 3 then r = a not 2
if a then r = 1 end if

if a then if b then r = 1 not
while a
    if a then break for print -1
end while
if a then r = 1 end else if (r)
