while a
  if b then
    c = 1 +
      2
  end if
end while
