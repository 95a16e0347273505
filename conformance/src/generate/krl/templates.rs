//! The expressions of each type.

pub(super) struct Templates {
    pub(super) literals: &'static [&'static str],
    /// What a dot can follow as it is.
    pub(super) operands: &'static [&'static str],
    pub(super) operations: &'static [&'static str],
}

/// What a hole that is no expression can hold.
#[rustfmt::skip]
pub(super) fn words(hole: char) -> &'static [&'static str] {
    match hole {
        'i' => &["0", "1", "2", "3", "5", "(-1)", "(-2)", "1.5"],
        'k' => &[r#""a""#, r#""b""#, r#""c""#, r#""2""#, r#""10""#, r#""a.b""#, r#""""#],
        'p' => &["@k", "[@k]", "[@k, @k]", "[@k, 0]", "0", "[1, @k]", "[]", "null"],
        'c' => &["==", "!=", "<", "<=", ">", ">="],
        'o' => &["+", "-", "*", "/", "%", "==", "<", "<=>", "cmp", "&&", "||"],
        'z' => &["null", r#"{}{"k"}"#, "[].head()"],
        'v' => &[r#""-""#, r#""[$&]""#, r#""$1$2""#, r#""$`|$'""#, r#""$$ $0 $11 $""#, "null"],
        'w' => &[r#""numeric""#, r#""reverse""#, r#""ciremun""#, r#""default""#, "null"],
        _ => &[r#""String""#, r#""Number""#, r#""Boolean""#],
    }
}

#[rustfmt::skip]
pub(super) const NUMBERS: Templates = Templates {
    literals: &["0", "1", "2", "3", "7", "10", "255", "0.5", "2.25", ".1", "4294967297"],
    operands: &[
        "@x.length()", "@a.index(@N)", "@a.reduce(@G, @N)", "@a.reduce(@G)", "@n.band(@N)",
        "@n.bor(@N)", "@n.bxor(@N)", "@n.bnot()", "@n.shiftLeft(@N)", "@n.shiftRight(@N)",
        "@s.ord().defaultsTo(@N)", "@m{@k}.defaultsTo(@N, @S)", "@a[@i].defaultsTo(@N)", "@n.klog(@S)",
        "@x.as(\"Number\").defaultsTo(0)", "@f(@N)", "@a.length", "@s.length", "@x.cmp(@X)",
    ],
    operations: &[
        "@n + @n", "@n - @n", "@n * @n", "@n / @n", "@n % @n", "-@n", "+@n", "@n - @b * @a", "@x <=> @x",
        "@x cmp @x", "@b => @n | @N", "@x => @n | @b => @n | @n", "@n || @n", "@n && @n",
    ],
};

#[rustfmt::skip]
pub(super) const STRINGS: Templates = Templates {
    literals: &[
        r#""""#, r#""a""#, r#""abcab""#, r#""Hello, World""#, r#"" a b ""#, r#""12""#, r#""-1.5e2""#,
        r#""0x1F""#, r#""false""#, r#""é😀ß""#, r#""q\"\\\n""#, "<<two\n lines>>", r#""$&%s""#,
    ],
    operands: &[
        "<<#{@X} and #{@X}>>", "@x.as(\"String\")", "@x.typeof()", "@x.lc()", "@x.uc()",
        "@s.capitalize()", "@s.trim()", "@s.trimLeading()", "@s.trimTrailing()", "@s.substr(@i)",
        "@s.substr(@i, @i)", "@x.join(@X)", "@a.join()", "@x.encode()", "@x.encode(@i)",
        "@s.replace(@R, @v)", "@s.replace(@S, @v)", "@s.replace(re#(a)|b#g, function(m, g, at) { [m, g, at] })",
        "@s.replace(@s.length().as(\"String\"), function() { @S })", "(65 + @i).chr()",
        "@n.sprintf(\"%d of \\%d, %s\")", "@s.sprintf(\"%s%s or %s\")", "@n.as(\"Hex\")", "@r.as(\"String\")",
    ],
    operations: &["@s + @x", "@x + @s", "@b => @s | @s", "@s || @s"],
};

#[rustfmt::skip]
pub(super) const BOOLEANS: Templates = Templates {
    literals: &["true", "false"],
    operands: &[
        "@x.isnull()", "@x.isEmpty()", "@x.as(\"Boolean\")", "@s.match(@R)", "@s.startsWith(@S)",
        "@s.endsWith(@S)", "@s.contains(@S)", "@a.all(@t)", "@a.any(@t)", "@m.none(function(n) { n > 1 })",
        "@a.notall(@t)", "@x.has(@X)",
    ],
    operations: &[
        "@n @c @n", "@x @c @x", "not @x", "@b && @b", "@b || @b", "@a >< @n", "@m >< @k", "@x >< @p",
        "@x like @r", "@s like \"^[a-z]\"",
    ],
};

#[rustfmt::skip]
pub(super) const ARRAYS: Templates = Templates {
    literals: &["[]", "[1]", "[3, 1, 2]", "[10, 9, 1, 9, 100]", "[0, 0.5, 2, 2, 7, 4]"],
    operands: &[
        "[@N, @N, @N]", "@i.range(@i)", "@a.append(@N)", "@a.append(@A, @N)", "@a.tail()", "@a.reverse()",
        "@a.slice(@i)", "@a.slice(@i, @i)", "@a.splice(@i, @i)", "@a.splice(@i, @i, @A)", "@a.sort(@w)",
        "@a.sort(@G)", "@a.sort(function(l, r) { r <=> l })", "@a.map(@G)", "@a.filter(@t)",
        "[@A, @A].pairwise(@G)", "@a.union(@A)", "@a.intersection(@A)", "@a.difference(@A)", "@a.unique()",
        "@a.once()", "@a.duplicates()", "@m.values()", "@a.put(@A)", "@a.set(0, @N)",
    ],
    operations: &["@b => @a | @a"],
};

#[rustfmt::skip]
pub(super) const MAPS: Templates = Templates {
    literals: &["{}", r#"{"a": 1}"#, r#"{"b": 2, "10": 3, "a": 0, "2": 5}"#],
    operands: &[
        "{@k: @N, @k: @N}", "@m.put(@k, @N)", "@m.put(@M)", "@m.set(@k, @N)", "@m.delete(@p)",
        "@m.map(@F)", "@m.filter(function(n, key) { n > 1 || key == @k })",
    ],
    operations: &[],
};

#[rustfmt::skip]
pub(super) const REGEXES: Templates = Templates {
    literals: &[
        "re#a#", "re#[a-c]#g", "re#(l+)(x)?#", "re#^h#i", r"re#\s*#g", r"re#(\d)|\##gi", "re##", "re#/|b$#",
    ],
    operands: &["@k.as(\"RegExp\")"],
    operations: &[],
};

#[rustfmt::skip]
pub(super) const ANYTHING: Templates = Templates {
    literals: &["@n", "@s", "@b", "@a", "@m", "@z", r#"{"a": {"b": [1, null]}, "c": "x"}"#, r#"[["a"], {"a": 1}, "1", 1]"#],
    operands: &[
        "@n", "@s", "@b", "@a", "@m", "[@X, @X]", "{@k: @X, @k: @X}", "@x{@p}", "@x[@i]", "@x.get(@p)", "@m.a",
        "{\"a\": @M}.put([@k, @k], @X)", "{\"a\": @M}.set([@k, \"b\", 0], @X)", "@x.keys()", "@x.values(@p)",
        "@x.head()", "@x.tail()", "@x.append(@X)", "@x.sort(@w)", "@x.unique()", "@x.union(@X)",
        "@x.intersection(@X)", "@x.difference(@X)", "@x.once()", "@x.duplicates()", "@x.as(@y)",
        "@x.defaultsTo(@X)", "@x.decode()", "@x.encode().decode()", "@s.split(@R)", "@s.split(@S)",
        "@s.extract(@R)", "@a.collect(@u)", "@a.map(@u)", "[@X, @X].filter()", "@x.chr()",
        "@m.map(function(n, key, all) { [n, key, all] })", "@x.substr(@X, @X)",
    ],
    operations: &["@x + @x", "@x || @x", "@x && @x", "@n @o @n @o @n @o @n", "not @n @o -@n"],
};
