var a=1      // one
var bb=22    // two,
             // and more
var c = 3 // three

class A {
      /* One block,
         moved whole. */
  f(/* none */) { 1 }
//  old() { 2 }
// A note.
  g { 2 }
}
