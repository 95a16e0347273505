f=function(a,b = -1)
if a then return{ "k":[a ,b] }   // done


for x in b[ 1 : ]
print -x*2
end   for
end function
n = 1 .sign
