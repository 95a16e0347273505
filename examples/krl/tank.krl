// A tank that is filled by events, and orders a pump when it overflows. `tank.cases` tests it.
ruleset io.example.tank {
  meta {
    shares room
    configure using capacity = 10
  }
  global {
    level = function() { ent:level.defaultsTo(0) }
    room = function() { capacity - level() }
  }
  rule fill {
    select when tank filled
    pre {
      total = level() + event:attr("amount").as("Number")
    }
    if total > capacity then send_directive("overflow", {"by": total - capacity})
    fired {
      ent:level := capacity
      raise tank event "overflowed"
    } else {
      ent:level := total
    }
  }
  rule order_pump {
    select when tank overflowed
    http:post("https://pumps.example/orders", json = {"size": capacity}) setting(response)
    always {
      ent:ordered := response{"status_code"} == 201
    }
  }
}
