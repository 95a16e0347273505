//! Where the manual and Rant 4.0.0-alpha.33 disagree: name, ruling, and what the real one does.

lockstep_kernel::deviations! {
    MAP_LITERAL = "deviation/map-literal", Both,
        "Rant rejects `@(`: a map begins with `(::`";
    XOR_ASSIGNMENT = "deviation/xor-assignment", Manual,
        "Rant rejects `^=`";
    BARE_ASSIGNMENT_PIPE = "deviation/bare-assignment-pipe", Manual,
        "Rant rejects an assignment pipe after a call that has no written argument";
    OMITTED_PARAMETER = "deviation/omitted-parameter", Manual,
        "Rant has no variable for an omitted parameter, and looks for a caller's of that name";
    RECURSION = "deviation/recursion", Manual,
        "Rant fails to define a function that names itself: write `[$/name]` and call `[/name]`";
    NESTED_CAPTURE = "deviation/nested-capture", Manual,
        "Rant does not carry a variable through a function that does not name it";
    LAMBDA_DEFAULT = "deviation/lambda-default", Manual,
        "Rant does not capture what a lambda's default argument names";
    DESCOPED_DEFINITION = "deviation/descoped-definition", Manual,
        "Rant swaps a descoped definition with the outer variable that it should shadow";
    RETURN_FROM_BLOCK = "deviation/return-from-block", Manual,
        "Rant leaves a block open when `@return` with a value exits it, which ends the block around the call early";
    TRY_RECOVERY = "deviation/try-recovery", Manual,
        "Rant fails with a stack underflow when the body of `[try]` fails";
    TRUTH = "deviation/truth", Manual,
        "Rant counts infinite, subnormal and NaN floats as false, and a range shorter than its step";
    ODD_WEIGHT = "deviation/odd-weight", Shipped,
        "Rant weighs nothing as 0, and infinity and NaN as 1";
    FLOAT_REMAINDER = "deviation/float-remainder", Manual,
        "Rant gives NaN for the remainder of a float";
    REVERSED_RANGE = "deviation/reversed-range", Manual,
        "Rant reverses the bounds of this range, which gives other elements";
    TAKE_FROM_LIST = "deviation/take-from-list", Manual,
        "Rant prints nothing when `[take]` removes an element of a list";
    NUMERALS = "deviation/numerals", Manual,
        "Rant misspells this number in the current number format";
}
