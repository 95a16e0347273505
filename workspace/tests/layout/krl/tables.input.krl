ruleset a {
  global {
        size=function(n){
            n < 10  => "tiny"  | // digits
            n < 100 => "small" |
                       "large"
        }
      door = is_open => 1
           | locked  => 2
           |            3
    ragged = a   => 1 |
             bb => 2 |
             3
    even = a
      =>  1
       |  2
  }
}
