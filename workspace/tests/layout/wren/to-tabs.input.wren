class A {
  f() {
    call(first,
         second)
    return 1 +
      2
  }
}
