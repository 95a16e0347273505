class A {
    f() {
        return 1 +
            2
    }
    g { 2 }
    h { 3 }
}
