// `check` and `fmt` take the whole ruleset. `run` evaluates its `global` block.
ruleset io.example.thermostat {
  meta {
    name "Thermostat"
    shares advice
    configure using target = 20
  }
  global {
    advice = function(celsius, slack = 1) {
      celsius < target - slack => "heat" | celsius > target + slack => "cool" | "rest"
    }
    samples = [17, 20, 24].map(function(celsius) { advice(celsius) })
  }
  rule react {
    select when sensor reading celsius re#^(-?[\d.]+)$# setting(celsius)
    pre {
      action = advice(celsius)
    }
    if action != "rest" then send_directive(action)
    fired {
      ent:last_action := action
    }
  }
}
