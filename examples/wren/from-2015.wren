// The spellings of 2015. `lockstep check --fix` rewrites them for Wren 0.4.
// nontest
class Doorbell {
  call { IO.print("ding") }
}

var knock = new Fn { IO.print("knock") }
for (signal in [new Doorbell, knock]) signal.call
