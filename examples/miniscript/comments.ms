// Counts the comments of a script, and saves them if it is given a second path.
comments = []
for line in file.readLines(shellArgs[1])
	start = line.indexOf("//")
	if start != null then comments.push line[start + 3:]
end for
print comments.len + " found"
if shellArgs.len > 2 then file.writeLines shellArgs[2], comments
