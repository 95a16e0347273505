#!doc( a=1,b )
class  A is B{
construct new( x,y ){
_x=x  


_y=-y
}
static[ i ]=( v ){ }
+ (o){1 .. o}
}
var m={ "a" :[ 1,2 ] }
a.b(1,Fn.new{|x|
x?1:0
}){|y|y}
System.print( "%( 1+2 )" )   // sum


