ruleset a.b {
  meta { shares f, g }
  global {
    f = function(x, y = -1) {
      z = x{"k"};
      not z => [1, 2] | x.lc()
    }

    g = function() { << a  #{ 1+1 }>> }
  }
  rule r {
    select when a:b
    if (f) then noop()
    fired { ent:x{1} := 2 }
  }
}
