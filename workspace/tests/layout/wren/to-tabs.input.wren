class A {
  f() {
    call(first,
         second)
    go() // Two lines
         // of remark.
    return 1 +
      2
  }
}
