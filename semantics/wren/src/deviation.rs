//! Where the manual of 2015 and Wren 0.4 disagree: name, ruling, and what Wren 0.4 does.

lockstep_kernel::deviations! {
    NEW_KEYWORD = "deviation/new-keyword", Both,
        "Wren 0.4 rejects `new C`: it wants `C.new()`, and a `construct new()` in the class";
    IO_CLASS = "deviation/io-class", Both,
        "Wren 0.4 has no class `IO`: it prints with `System`";
    CALL_GETTER = "deviation/call-getter", Manual,
        "in Wren 0.4 a function has no getter `call`: it wants `call()`";
    EXTRA_ARGUMENTS = "deviation/extra-arguments", Shipped,
        "Wren 0.4 drops the arguments that a function has no parameters for";
}
