//! Where the manual and Patch Manager 0.11.1 disagree: name, ruling, and what the game does.

lockstep_kernel::deviations! {
    // Spellings.
    CLOSURE_KEYWORD = "deviation/closure-keyword", Both,
        "the game rejects `@func`: a closure begins with `@function` there";
    CONDITIONAL_KEYWORDS = "deviation/conditional-keywords", Both,
        "the game rejects `@if` and `@else` in an expression: it wants `if` and `else`";
    NUMBER_SPELLINGS = "deviation/number-spellings", Manual,
        "the game rejects hexadecimal numbers, and reals that end in a point";
    ESCAPES = "deviation/escapes", Manual,
        "the game rejects the escapes `\\v`, `\\a`, `\\x` and `\\U`";
    COLON_BEFORE_WORD = "deviation/colon-before-word", Manual,
        "the game reads a colon and the word after it as one token, and rejects this";
    PREFIX_ASSIGNMENT = "deviation/prefix-assignment", Manual,
        "the game rejects `name: *factor`: it wants `name *: factor`";
    EMPTY_FILE = "deviation/empty-file", Manual,
        "the game rejects a file without a statement";
    CONFIG_KEYWORD = "deviation/config-keyword", Both,
        "the game rejects `@define-config`: it wants `@create-config`";
    INCLUDE_SEMICOLON = "deviation/include-semicolon", Manual,
        "the game rejects a `;` after `@include`";
    STAGE_COLON = "deviation/stage-colon", Manual,
        "the game wants a `:` between a stage's name and its relations";
    KEYWORD_FIELD = "deviation/keyword-field", Manual,
        "the game rejects a keyword as a field's name unless it is quoted";
    ENSURE_POSITION = "deviation/ensure-position", Manual,
        "the game accepts `%name` only at the start of a selector";

    // Functions and expressions.
    REMAINDER = "deviation/remainder", Manual,
        "`%` gives a real in the game, even for two integers, and a real never equals an integer";
    IMPLICIT_VALUE = "deviation/implicit-value", Manual,
        "in the game every assignment hides `$value` behind the old value of its target";
    OLD_VALUE = "deviation/old-value", Shipped,
        "in the game `$value` is the variable's old value here";
    EACH_STRING = "deviation/each-string", Manual,
        "in the game `@each` over a string gives UTF-16 code units, as integers";
    INTEGER_TEXT = "deviation/integer-text", Manual,
        "the game writes every integer as `<unknown>`";
    BOOLEAN_PREFIX = "deviation/boolean-prefix", Both,
        "the game looks for `boolean.name`, never for `bool.name`";
    BOOLEAN_NAME = "deviation/boolean-name", Shipped,
        "in the game `typeof` says `boolean`";
    JOIN_SEPARATOR = "deviation/join-separator", Manual,
        "the game's `list.join` ignores its separator";
    COMPARATOR_FRACTION = "deviation/comparator-fraction", Manual,
        "the game cuts a comparator's result to a 32-bit integer, so 0.5 means equal";
    PARAMETER_NAMES = "deviation/parameter-names", Both,
        "the game knows this builtin's parameter by another name";
    REAL_LOOP = "deviation/real-loop", Manual,
        "in the game `@for` fails when it starts from a real";
    CODEPOINTS = "deviation/codepoints", Manual,
        "in the game `codepoint-to-string` fails and `to-codepoint` crashes";
    DELETE_VARIABLE = "deviation/delete-variable", Manual,
        "in the game assigning `@delete` to a variable is an error";
    DELETE_ITEM = "deviation/delete-item", Manual,
        "the game keeps the item, holding `@delete`, which becomes `null` in an asset";
    LIST_DIFFERENCE = "deviation/list-difference", Shipped,
        "the game subtracts one list from another";
    STRING_ORDER = "deviation/string-order", Shipped,
        "the game orders strings";

    // Selectors.
    NAME_PATTERN = "deviation/name-pattern", Manual,
        "the game reads a name as a regular expression, and its `?` may match nothing";
    ENSURE = "deviation/ensure", Manual,
        "the game's `%name` tests the selection itself, not its children, and so adds again";
    QUOTED_CLASS = "deviation/quoted-class", Manual,
        "the game fails on a selector that begins with a quoted class: put `*` and a space before it";
    INTERSECTION = "deviation/intersection", Manual,
        "the game's intersection drops added elements and experiments: nest the blocks instead";
    SECOND_RULESET = "deviation/second-ruleset", Manual,
        "in the game a second ruleset edits a copy of the asset that is never saved";
    PART_CLASSES = "deviation/part-classes", Shipped,
        "in the game a part's classes are its tags and modules, not its fields";
    ELEMENT_TYPES = "deviation/element-types", Shipped,
        "in the game these elements are `resource_container` and `engine_mode`";

    // Actions.
    ROOT_EDIT = "deviation/root-edit", Manual,
        "the game fails to replace or delete this kind of asset as a whole";
    DELETE_FIELD = "deviation/delete-field", Manual,
        "the game fails to delete a field that is absent, or one that a part has";
    DELETE_RESOURCE = "deviation/delete-resource", Manual,
        "the game deletes only the resource's data and keeps the asset";
    UNSAVED_ELEMENT = "deviation/unsaved-element", Manual,
        "the game loses an added element unless the same block also writes something";
    CURRENT_COPY = "deviation/current-copy", Shipped,
        "in the game `$current` and `$$name` keep the values they had when the block began";
    PARENT = "deviation/parent", Shipped,
        "in the game `$parent` is what the enclosing block selected";
    FIELD_INTERPOLATION = "deviation/field-interpolation", Manual,
        "the game does not interpolate a field's name";

    // Libraries, attributes and configs.
    LIBRARY_BLOCK = "deviation/library-block", Shipped,
        "the game registers a library's selection block once for each file that imports it";
    LIBRARY_OWNER = "deviation/library-owner", Manual,
        "the game looks for this library in the importing mod, not in the library's own";
    PARTS_LIBRARY = "deviation/parts-library", Manual,
        "the game's `builtin:parts` has only `get-data-object` and `set-data-object`";
    REQUIRE_NOT = "deviation/require-not", Manual,
        "in the game `not` negates all the rest of a requirement";
    REQUIRE_GROUP = "deviation/require-group", Manual,
        "in the game parentheses in a requirement are an error";
    NESTED_ATTRIBUTE = "deviation/nested-attribute", Shipped,
        "the game ignores `@stage` and `@new` on a nested block";
    RECIPE_ARGUMENT = "deviation/recipe-argument", Manual,
        "the game makes a recipe only when `@new` has exactly two arguments";
    EARLY_CONFIG = "deviation/early-config", Shipped,
        "the game gives the config as it is before any update";
    MISSING_CONFIG = "deviation/missing-config", Shipped,
        "the game starts a config that does not exist from nothing";
}
