// The part of the core library that sends messages which a program can answer. It runs on the
// machine like any other code, so a fiber can yield from the middle of it. Which messages it
// sends, and in what order, is specified. The rest of each class is built in.

class Bool {}
class Null {}
class Num {}
class Fn {}
class Fiber {}

// Argument checks. No other module can see this class.
class Check {}

class Sequence {
  isEmpty { iterate(null) ? false : true }

  each(action) {
    for (next in this) action.call(next)
  }

  all(test) {
    var verdict = true
    for (next in this) if (!(verdict = test.call(next))) break
    return verdict
  }

  any(test) {
    var verdict = false
    for (next in this) if (verdict = test.call(next)) break
    return verdict
  }

  contains(wanted) {
    for (next in this) if (wanted == next) return true
    return false
  }

  count {
    var seen = 0
    for (next in this) seen = seen + 1
    return seen
  }

  count(test) {
    var passed = 0
    for (next in this) passed = passed + (test.call(next) ? 1 : 0)
    return passed
  }

  reduce(total, combine) {
    for (next in this) total = combine.call(total, next)
    return total
  }

  reduce(combine) {
    var at = iterate(null)
    var total = iteratorValue(!at ? Check.empty() : at)
    while (at = iterate(at)) total = combine.call(total, iteratorValue(at))
    return total
  }

  join() { join("") }

  join(separator) {
    var text = ""
    var gap = ""
    for (next in this) {
      text = text + gap + next.toString
      gap = separator
    }
    return text
  }

  toList {
    var list = []
    list.addAll(this)
    return list
  }

  map(change) { MapSequence.new(this, change) }
  where(test) { WhereSequence.new(this, test) }
  skip(number) { SkipSequence.new(this, Check.count(number)) }
  take(number) { TakeSequence.new(this, Check.count(number)) }
}

class MapSequence is Sequence {
  construct new(source, change) {
    _source = source
    _change = change
  }

  iterate(at) { _source.iterate(at) }
  iteratorValue(at) { _change.call(_source.iteratorValue(at)) }
}

class WhereSequence is Sequence {
  construct new(source, test) {
    _source = source
    _test = test
  }

  iterate(at) {
    while (true) {
      at = _source.iterate(at)
      if (at ? _test.call(_source.iteratorValue(at)) : true) return at
    }
  }

  iteratorValue(at) { _source.iteratorValue(at) }
}

class SkipSequence is Sequence {
  construct new(source, number) {
    _source = source
    _number = number
  }

  iterate(at) {
    var steps = at ? 1 : _number + 1
    while ((at = _source.iterate(at)) && steps > 1) steps = steps - 1
    return at
  }

  iteratorValue(at) { _source.iteratorValue(at) }
}

class TakeSequence is Sequence {
  construct new(source, number) {
    _source = source
    _number = number
  }

  iterate(at) {
    _asked = (!at ? 0 : _asked) + 1
    if (_asked <= _number) return _source.iterate(at)
  }

  iteratorValue(at) { _source.iteratorValue(at) }
}

class Range is Sequence {}

class String is Sequence {
  bytes { StringByteSequence.new(this) }
  codePoints { StringCodePointSequence.new(this) }
}

class StringByteSequence is Sequence {
  construct new(text) { _text = text }

  count { _text.byteCount_ }
  [offset] { _text.byteAt_(offset) }
  iterate(at) { _text.iterateByte_(at) }
  iteratorValue(at) { _text.byteAt_(at) }
}

class StringCodePointSequence is Sequence {
  construct new(text) { _text = text }

  count { _text.count }
  [offset] { _text.codePointAt_(offset) }
  iterate(at) { _text.iterate(at) }
  iteratorValue(at) { _text.codePointAt_(at) }
}

class List is Sequence {
  toString { "[" + join(", ") + "]" }

  addAll(more) {
    for (next in more) add(next)
    return more
  }

  +(more) {
    var both = this * 1
    both.addAll(more)
    return both
  }

  sort() { sort { |a, b| a < b } }

  // Quicksort around the last element, lower part first. A comparer can see the order of its calls.
  sort(precedes) {
    Check.comparer(precedes)
    var unsorted = [0...count]
    while (unsorted.count > 0) {
      var part = unsorted.removeAt(-1)
      var last = part.to - 1
      if (last <= part.from) continue
      var pivot = this[last]
      var border = part.from
      for (at in border...last) {
        if (precedes.call(this[at], pivot)) {
          swap(border, at)
          border = border + 1
        }
      }
      swap(border, last)
      unsorted.add((border + 1)...part.to)
      unsorted.add(part.from...border)
    }
    return this
  }
}

class Map is Sequence {
  keys { MapKeySequence.new(this) }
  values { MapValueSequence.new(this) }
  iteratorValue(at) { MapEntry.new(keyIteratorValue_(at), valueIteratorValue_(at)) }
  toString { "{" + keys.map { |key| "%(key): %(this[key])" }.join(", ") + "}" }
}

class MapEntry {
  construct new(key, value) {
    _key = key
    _value = value
  }

  key { _key }
  value { _value }
  toString { [_key, _value].join(":") }
}

class MapKeySequence is Sequence {
  construct new(source) { _source = source }

  iterate(at) { _source.iterate(at) }
  iteratorValue(at) { _source.keyIteratorValue_(at) }
}

class MapValueSequence is Sequence {
  construct new(source) { _source = source }

  iterate(at) { _source.iterate(at) }
  iteratorValue(at) { _source.valueIteratorValue_(at) }
}

class System {
  static write(value) {
    writeString_(value.toString)
    return value
  }

  static writeAll(values) {
    for (next in values) write(next)
  }

  static print() {
    writeString_("\n")
  }

  static print(value) {
    writeString_(value.toString)
    writeString_("\n")
    return value
  }

  static printAll(values) {
    writeAll(values)
    print()
  }
}

// The rule `class/define` makes these, and fills the two fields in this order.
class ClassAttributes {
  construct new(ofClass, ofMethods) {
    _ofClass = ofClass
    _ofMethods = ofMethods
  }

  self { _ofClass }
  methods { _ofMethods }
  toString { "attributes:%(_ofClass) methods:%(_ofMethods)" }
}
