a=1
// lockstep: fmt skip
f=function
  return   1
end function
b=2
// lockstep: fmt off
c=3
