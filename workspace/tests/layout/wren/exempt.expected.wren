var a = 1
// lockstep: fmt off
var b  =  2


  var c=3 
// lockstep: fmt on
var d = 4
var e  = 5 // lockstep: fmt skip
// lockstep: fmt skip
var f = [ 1,
        2 ]
var g = [ 1,
        2 ] // lockstep: fmt skip
var h = 8
