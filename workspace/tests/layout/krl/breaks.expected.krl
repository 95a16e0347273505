ruleset shed {
  global {
    tests = [ {"name": "open"}
            , {"name": "shut"}
            ]
    page = function(title) {
      wrap(title,
<<
<h1>#{title.uc( )}</h1>
>>)
        + footer()
    }
    pair =
      {"a": 1,
       "b": 2}
    kind = n < 1 => "none"
         | n < 5 => "few"
         | "many"
  }
  rule r {
    select when door opened
      where ent:dark
    if ent:on then
      noop()
    fired {
    }
    else {
      raise door event "left"
        attributes {"a": 1}
    }
  }
}
